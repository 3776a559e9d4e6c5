from datetime import datetime
from zoneinfo import ZoneInfo

from tests.support.dashboard import clocked_server
from tests.support.office import AUK, TERN, ZONE, harbour
from tidal_core import save

DEAR = {"id": "C", "name": "Skua", "eta": 3000, "handling_min": 60, "time_cost": 50}
PORT = harbour(AUK | {"eta": 120}, TERN, DEAR, berths=[{"id": "1", "sail_min": 30}], currency="£")


def test_a_policy_from_going_live_to_a_better_plan(visit, tmp_path):
    save(PORT, tmp_path / "port.json")
    with clocked_server(tmp_path, datetime(2027, 3, 22, tzinfo=ZoneInfo(ZONE))) as process:
        ana = visit(process.url)
        ana.click("Scenario")
        ana.upload("Upload a scenario file", tmp_path / "port.json")
        ana.click("Scenario")
        ana.click("Go live", role="link")
        ana.sees("Orders are firm 24 h ahead. Pilots get 60 min notice.")
        ana.fill("Your name", "Ana")
        ana.sees("Pilots have no plan yet")
        ana.click("Publish")
        ana.choose("Find a ship", "Tern")
        ana.sees("Its turn is to enter Mon 22 Mar 08:00")

        ana.click("Publish and replan", role="tab")
        ana.pick("A new ETA")
        ana.choose("Which ship", "Skua")
        ana.type_time("It now arrives", "2027-03-22 07:00")
        ana.click("Replan")
        ana.click("Needs you")
        ana.sees("1 call to make")
        ana.page.get_by_text("A better plan saves £").click()
        ana.click("Take it and publish")
        ana.sees("The better plan is published")

        ana.click("Move")
        ana.type_time("Entering at", "2027-03-22 20:00", in_a_menu=True)
        ana.click("Pin place and time")
        ana.sees("It is pinned so")
        ana.click("Return to the published plan")
        ana.sees("No changes since the plan was published.")

        ana.go("Port")
        ana.click("Policy", role="tab")
        ana.fill("A ship may lose against its turn (h)", 0)
        ana.sees("No ship loses anything against its turn. Passenger ships go first.")
