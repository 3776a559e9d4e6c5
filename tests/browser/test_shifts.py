from datetime import datetime
from zoneinfo import ZoneInfo

from tests.support.dashboard import clocked_server
from tests.support.office import AUK, TERN, ZONE, harbour
from tidal_core import save

START = datetime(2027, 3, 22, tzinfo=ZoneInfo(ZONE))


def test_a_second_berth_is_added_and_a_ship_alongside_is_ordered_to_shift(visit, tmp_path):
    save(harbour(AUK, TERN | {"eta": 900}), tmp_path / "port.json")
    with clocked_server(tmp_path, START) as process:
        ana = visit(process.url)
        ana.click("Scenario")
        ana.upload("Upload a scenario file", tmp_path / "port.json")
        ana.click("Scenario")
        ana.go("Ships")
        ana.click("Add a second berth")
        ana.choose("For the ship", "Tern")
        ana.choose("At one of the berths", "2")
        ana.page.get_by_text("It moves").click()
        ana.fill("Cargo work there (min)", 120)
        ana.click("Add it")
        ana.sees("Tern has another row, for its next stay.")

        ana.go("Plan")
        ana.click("Scenario")
        ana.click("Go live", role="link")
        ana.fill("Your name", "Ana")
        ana.click("Publish")
        ana.sees("The plan is published")
        process.set_clock(START.replace(hour=3))
        ana.page.reload()
        ana.choose("Find a ship", "Auk")
        ana.click("Shift")
        ana.choose("To berth", "2")
        ana.type_time("Moving at", "2027-03-22 04:00", in_a_menu=True)
        ana.click("Order it")
        ana.sees("Auk is to shift to berth 2 Mon 22 Mar 04:00.")
