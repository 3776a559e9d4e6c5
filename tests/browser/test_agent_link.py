import re
from datetime import UTC, datetime

from playwright.sync_api import expect

from tests.support.dashboard import clocked_server
from tests.support.office import ANA, Staffed, harbour
from tidal_core.office import reports
from tidal_core.office.board_link import make_agent_link, revoke_agent_link

PORT = harbour(
    {"id": "A", "name": "Auk", "eta": 60, "agent": "South"},
    {"id": "B", "name": "<b>Tern</b>", "eta": 100, "agent": "North & <i>Co</i>"},
    berths=[{"id": "1", "sail_min": 30}],
    firm_min=600,
    currency="£",
)
VISITORS_PHONE = {
    "viewport": {"width": 390, "height": 800},
    "extra_http_headers": {"X-Forwarded-For": "127.0.0.1"},
}


def test_an_agents_link_shows_its_own_ships_and_nothing_else_until_revoked(visit, tmp_path):
    desk, agent = Staffed(tmp_path, PORT), PORT.ships[1].agent
    desk.publish()
    desk.at(120)
    desk.ben.report(reports.SlowerWork(call="A", minutes=60))
    desk.publish()
    key = make_agent_link(desk.office, ANA, agent)
    with clocked_server(tmp_path, datetime.fromtimestamp(desk.clock(), UTC)) as process:
        phone = visit(f"{process.url}/board?key={key}", ".tb-agent", **VISITORS_PHONE)
        page = phone.page
        for text in (
            "North & <i>Co</i>: 1 ship",
            "<b>Tern</b> At anchor",
            "Turn, in order of arrival: no. 1 of 1 at anchor",
            "In to berth 1 Mon 22 Mar 08:00 firm",
            "Out from berth 1 Mon 22 Mar 13:30 outlook",
            "berth held by another ship",
            "enters Mon 22 Mar 08:00 (was Mon 22 Mar 07:00)",
        ):
            expect(page.locator(".tb-agent")).to_contain_text(text)
        assert not re.search("Auk|South|£", page.text_content("body"))
        assert page.locator(".tb-agent").evaluate("e => e.scrollWidth <= e.clientWidth")
        assert "tidal_berth_browser" not in str(page.context.cookies())
        expect(page.get_by_role("link").filter(has_not_text="Skip to main")).to_have_count(0)

        office = visit(f"{process.url}/office?key={key}", **VISITORS_PHONE)
        office.sees("needs the access code")
        assert not re.search(f"Auk|Tern|{key}", office.page.text_content("body"))

        revoke_agent_link(desk.office, ANA, agent)
        phone.sees("This link is not valid")
        expect(page.get_by_text("Tern")).to_have_count(0)
