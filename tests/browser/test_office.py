from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from tests.support.dashboard import clocked_server, server
from tests.support.office import ZONE, Staffed, harbour, late, long_tide
from tests.support.pilots import imo
from tidal_core import load, save
from tidal_core.ui.state.access import CODE_VARIABLE

ETAS = {"Auk": 60, "Tern": 2400, "Skua": 2900, "<b>Loon</b>": 3400}
PORT = harbour(
    *({"id": name[-5:], "name": name, "eta": eta, "draft_m": 8} for name, eta in ETAS.items()),
    currency="£",
    tide=long_tide(30),
)


def march(day, hour):
    return datetime(2027, 3, day, hour, tzinfo=ZoneInfo(ZONE))


def report_late(app, ship, minutes):
    app.click("Publish and replan", role="tab")
    app.choose("Which ship", ship)
    app.fill("By (min)", minutes)
    app.click("Replan")


def test_two_dispatchers_and_a_phone_over_two_days(visit, tmp_path):
    save(PORT, tmp_path / "port.json")
    with clocked_server(tmp_path, march(22, 0)) as process:
        ana = visit(process.url)
        expect(ana.page.get_by_role("link", name="Office")).to_have_count(0)
        ana.click("Scenario")
        ana.upload("Upload a scenario file", tmp_path / "port.json")
        ana.click("Scenario")
        ana.click("Go live", role="link")
        ana.fill("Your name", "Ana")
        ana.sees("Pilots have no plan yet")
        ben = visit(process.url)
        ben.fill("Your name", "Ben")

        report_late(ana, "Tern", 120)
        ben.sees("Tern arrives 2 h later")
        report_late(ben, "Skua", 90)
        report_late(ben, "Tern", 30)
        ben.sees("Ana changed this too")
        ben.click("Undo")
        ben.click("Scenario")
        ben.click("Try a what-if")
        report_late(ben, "<b>Loon</b>", 45)
        ana.click("Undo")
        ben.click("Apply")
        ben.click("Scenario")
        etas = [ship.eta for ship in load(ben.download("Download scenario")).ships]
        assert etas == [60, 2400, 2990, 3445]
        ben.close_menu()
        ana.click("Publish")
        ben.sees("00:00, Ana")

        ana.go("Office")
        ana.click("Pilots and agents", role="tab")
        ana.click("Make a link")
        link = ana.page.get_by_test_id("stCode").inner_text().strip()
        phone = visit(link, "text=by Ana", viewport={"width": 390, "height": 800})
        phone.sees("Auk")
        assert "£" not in phone.page.inner_text("body")
        assert "tidal_berth_browser" not in str(phone.page.context.cookies())
        expect(phone.page.get_by_role("link", name="Ships")).to_have_count(0)

        process.set_clock(march(23, 12))
        phone.sees("<b>Loon</b>")
        ben.click("Needs you: 2 to confirm")
        ben.click("These 2 went as planned")
        ana.click("Logbook", role="tab")
        ana.sees("1 call.")
        ana.click("Log of changes", role="tab")
        ana.sees("Confirmed 2 movements as planned.")
        ana.click("Pilots and agents", role="tab")
        ana.click("Revoke the link")
        phone.sees("This link is not valid")


def test_a_list_is_read_as_one_screen_of_differences(visit, tmp_path):
    desk = Staffed(tmp_path, PORT)
    desk.ben.report(late("Tern", 120))
    desk.publish()
    rows = [
        "Vessel,IMO,ETA,Status,Berth",
        f"Auk,{imo(1)},2027-03-22 01:00,Alongside,2",
        "Tern,,2027-03-23 16:00,Expected,East",
        "<b>Loon</b>,,2027-03-24 12:00,Expected,",
        f"Shag,{imo(2)},2027-03-22 02:00,At anchor,",
    ]
    (tmp_path / "list.csv").write_text("\n".join(rows))
    (tmp_path / "ships.csv").write_text(f"IMO,Name,Draft (m)\n{imo(2)},Shag,7.5")
    with clocked_server(tmp_path, march(22, 9)) as process:
        ana = visit(process.url)
        ana.fill("Your name", "Ana")
        ana.sees("2 to confirm")
        ana.go("Office")
        ana.click("Register", role="tab")
        ana.upload("Register file", tmp_path / "ships.csv")
        ana.click("Register these 1 ship")
        ana.go("Import")
        ana.upload("Line-up file", tmp_path / "list.csv")
        ana.pick("Every ship: a missing one has left, or is not coming")
        ana.choose("East", "Any berth")
        ana.close_menu()
        ana.click("Remember these")
        expect(ana.page.get_by_text("Not among the port's berths")).to_have_count(0)
        ana.sees("The published plan had it at berth 1")
        ana.sees("where Ben has Tue 23 Mar 18:00")
        ana.sees("its usual draft of 7.5 m is assumed")
        ana.page.get_by_text("is no longer listed").click()  # Skua stays.
        ana.settle()
        ana.click("Accept")
        ana.sees("The list is merged")
        ana.go("Plan")
        expect(ana.page.get_by_text("to confirm")).to_have_count(0)
        ana.click("Publish and replan", role="tab")
        ana.sees("1 standing report")
        desk.at(540)
        ships = [(ship.name, ship.eta, ship.pinned.berth) for ship in desk.scenario.ships]
        assert ships == [
            ("Auk", 60, "2"),
            ("Tern", 2520, None),
            ("Skua", 2900, None),
            ("<b>Loon</b>", 3600, None),
            ("Shag", 120, None),
        ]
        ana.click("Withdraw")
        assert desk.scenario.ship("Tern").eta == 2400


def test_a_time_in_the_repeated_hour_and_not_yet_until_when(visit, tmp_path):
    ships = {"id": "Auk", "eta": 150}, {"id": "Tern", "eta": 160}  # Minute 150 is 01:30 GMT.
    desk = Staffed(tmp_path, harbour(*ships, start=datetime(2027, 10, 31)))
    desk.publish()
    desk.at(170)
    with clocked_server(tmp_path, datetime.fromtimestamp(desk.clock(), UTC)) as process:
        ana = visit(process.url)
        ana.fill("Your name", "Ana")
        ana.click("Needs you")
        ana.click("At another time")
        ana.click("Record it")
        ana.sees("1 movement to confirm")
        ana.click("Not yet")
        ana.sees("Until when?")
        ana.click("Not before then")
        expect(ana.page.get_by_text("to confirm")).to_have_count(0)
    assert (desk.times("Auk"), desk.scenario.ship("Tern").enter_within) == (
        (150, None),
        ((225, None),),
    )


def test_after_a_restart_an_owner_who_unlocks_gets_their_own_work(visit, tmp_path):
    code, proxied = "a long phrase", {"extra_http_headers": {"X-Forwarded-For": "127.0.0.1"}}

    def unlocked(url, **options):
        app = visit(f"{url}/scenarios", **proxied, **options)
        app.fill("Access code", code)
        return app

    with server(tmp_path, **{CODE_VARIABLE: code}) as process:
        owners = [unlocked(process.url) for _ in range(2)]
        for app, name in zip(owners, ("Mine", "My colleague's"), strict=True):
            app.fill("Save the current scenario as", name)
        cookies = owners[0].page.context.storage_state()
    with server(tmp_path, **{CODE_VARIABLE: code}) as process:
        again = unlocked(process.url, storage_state=cookies)
        expect(again.page.get_by_role("heading", name="Mine")).to_be_visible()
