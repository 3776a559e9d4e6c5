"""The scenarios that come with the product."""

from functools import cache

from tidal_core.files.json_files import load
from tidal_core.model.scenario import Scenario
from tidal_core.paths import DATA_DIR

EXAMPLES_DIR = DATA_DIR / "examples"
PAPER_CASE = "paper-case"


def example_names() -> list[str]:
    """The paper's case first."""
    names = (path.stem for path in EXAMPLES_DIR.glob("*.json"))
    return sorted(names, key=lambda name: (name != PAPER_CASE, name))


@cache
def example(name: str = PAPER_CASE) -> Scenario:
    return load(EXAMPLES_DIR / f"{name}.json")
