"""Behind a proxy, and with no way out."""

import os
import sys
from contextlib import closing, contextmanager
from datetime import date, datetime, time
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.support.dashboard import ROOT, Dashboard, server
from tests.support.issued import issued
from tests.support.office import harbour, long_tide
from tests.support.proxy import find_nginx, nginx
from tests.support.watched import CALLED_OUT
from tidal_core import Planned, load, save, solve
from tidal_core.files.exports.movement_sheet import sheet_bytes
from tidal_core.ui.state.access import CODE_VARIABLE

CODE = "a long phrase"


@contextmanager
def watched_server(home, **environment):
    """As `server`, with its messages in the file `log`. It may not try to call out."""
    log, command = home / "server.log", (sys.executable, "-m", "tests.support.watched")
    with server(home, command=command, WATCH_FILE=str(log), **environment) as process:
        process.log = log
        yield process
    assert CALLED_OUT not in log.read_text()


@pytest.fixture
def app(browser):
    """A blank tab, which lists the address of each request and socket in `asked`."""
    options = {"viewport": {"width": 1366, "height": 900}, "ignore_https_errors": True}
    with closing(browser.new_context(**options)) as context:
        app = Dashboard(context.new_page())
        app.asked = []
        context.on("request", lambda request: app.asked.append(request.url))
        app.page.on("websocket", lambda socket: app.asked.append(socket.url))
        yield app


def go_to(app, url):
    app.page.goto(url)
    app.page.wait_for_selector(".st-key-header")
    app.settle()


def hosts_asked(app):
    return {urlsplit(url).netloc for url in app.asked} - {""}


def cookie_is_secure(app):
    return {cookie["name"]: cookie["secure"] for cookie in app.page.context.cookies()}


def test_behind_nginx_as_the_manual_configures_it(app, tmp_path):
    if find_nginx() is None:
        required = os.environ.get("TIDAL_BERTH_REQUIRE_NGINX")
        (pytest.fail if required else pytest.skip)("nginx is not installed")
    upload = tmp_path / "big.json"
    today = datetime.combine(date.today(), time())
    ship = {"id": "A", "name": "Auk", "eta": 2000, "draft_m": 8}
    save(harbour(ship, name="Sent through", start=today, tide=long_tide(30)), upload)
    upload.write_bytes(upload.read_bytes() + b" " * 2**21)  # Twice nginx's own limit.
    with (
        watched_server(tmp_path, **{CODE_VARIABLE: CODE}) as process,
        nginx(tmp_path / "nginx", process.url) as url,
    ):
        go_to(app, f"{url}/scenarios")
        app.sees("private to your browser")
        app.fill("Access code", CODE)
        expect(app.page.get_by_text("private to your browser")).to_have_count(0)
        assert cookie_is_secure(app) == {"tidal_berth_browser": True, "_streamlit_xsrf": True}

        go_to(app, f"{url}/office")  # A new session, which only the cookie admits.
        app.click("Scenario")
        app.upload("Upload a scenario", upload)
        app.sees("Sent through")
        app.click("Scenario")
        assert load(app.download("Download scenario")).name == "Sent through"
        app.close_menu()
        app.fill("Your name", "Ana")
        expect(app.page.locator(".bartext")).to_contain_text(["Auk"])

        go_to(app, f"{url}/office")
        app.click("Pilots and agents", role="tab")
        app.click("Make a link")
        link = app.page.get_by_test_id("stCode").inner_text().strip()
        assert link.startswith(f"{url}/board?key=")
        app.page.context.clear_cookies()
        app.page.goto(link)
        app.sees("has not published a plan yet")
    assert hosts_asked(app) == {urlsplit(url).netloc}


@pytest.mark.parametrize("bare", ["", "1"], ids=["tidal-berth", "streamlit run"])
def test_a_rewritten_host_is_refused_with_the_cure_and_no_lookup(tmp_path, bare):
    handshake = {
        "Origin": "https://port.example",
        "Connection": "Upgrade",
        "Upgrade": "websocket",
        "Sec-WebSocket-Version": "13",
        "Sec-WebSocket-Key": "A" * 22 + "==",
    }
    with watched_server(tmp_path, BARE=bare) as process:
        for _ in range(2):
            with closing(HTTPConnection(urlsplit(process.url).netloc, timeout=60)) as connection:
                connection.request("GET", "/_stcore/stream", headers=handshake)
                assert connection.getresponse().status == 403
    assert process.log.read_text().count("proxy_set_header Host $http_host;") == 1


def chart_buttons(app):
    return app.page.locator(".modebar-btn").evaluate_all("all => all.map(b => b.dataset.title)")


def test_no_page_or_export_calls_out_or_offers_to(app, tmp_path, paper):
    with watched_server(tmp_path) as process:
        go_to(app, process.url)
        expect(app.page.locator(".bartext")).to_have_count(len(paper.ships))
        buttons = chart_buttons(app)
        assert cookie_is_secure(app)["tidal_berth_browser"] is False
        app.click("Export")
        report = app.download("Report").rename(tmp_path / "report.html")
        for page in sorted({path.stem for path in ROOT.glob("pages/*.py")} - {"plan", "board"}):
            go_to(app, f"{process.url}/{page}")
            buttons += chart_buttons(app)
        app.page.goto(f"{process.url}/board")
        app.sees("This link is not valid")

    app.page.goto(report.as_uri())
    expect(app.page.locator(".bartext")).to_have_count(len(paper.ships))
    assert "Pan" in buttons and "Pan" in chart_buttons(app)
    titles = " ".join(buttons + chart_buttons(app)).lower()
    assert "share" not in titles and "cloud" not in titles

    issue = issued(Planned(paper, solve(paper, "fcfs")), 0, by="Ana")
    (tmp_path / "sheet.html").write_bytes(sheet_bytes(issue, issue.instant, None))
    app.page.goto((tmp_path / "sheet.html").as_uri())
    app.sees("Ana")
    assert hosts_asked(app) == {urlsplit(process.url).netloc}
