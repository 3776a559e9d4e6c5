"""The scenarios that come with the product."""

from datetime import date, datetime, time
from functools import cache

from tidal_core.files.json_files import load
from tidal_core.model.inputs.port import PAPER_PERIOD, Channel
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.paths import DATA_DIR

EXAMPLES_DIR = DATA_DIR / "examples"
PAPER_CASE, TABU_CASE = "paper-case", "tabu-case"
PAPER_NOTE = (
    "The paper gives neither berth distances nor tonnages, so we assume them: its own totals "
    "(25,490 and 29,562) cannot be reproduced, and these costs are not comparable with them."
)


def example_names() -> list[str]:
    """The paper's case first."""
    names = (path.stem for path in EXAMPLES_DIR.glob("*.json"))
    return sorted(names, key=lambda name: (name != PAPER_CASE, name))


@cache
def example(name: str = PAPER_CASE) -> Scenario:
    return load(EXAMPLES_DIR / f"{name}.json")


def is_example(scenario: Scenario) -> bool:
    return any(scenario.name == example(name).name for name in example_names())


def is_paper_case(scenario: Scenario) -> bool:
    return scenario.name == example().name


def new_scenario(day: date) -> Scenario:
    """An empty port under safe rules."""
    channel = Channel(
        mode="periods", inbound_min=PAPER_PERIOD, outbound_min=PAPER_PERIOD, headway_min=10
    )
    start = datetime.combine(day, time())
    return Scenario(name="New port", start=start, channel=channel, berths=(), ships=())
