"""A plan as it goes out to pilots and agents."""

from dataclasses import dataclass

from tidal_core.model.plans.planned import Planned


@dataclass(frozen=True)
class Issue:
    planned: Planned
    instant: int  # When it was issued, in minutes since 1970.
    by: str = ""
    published: bool = True  # Otherwise a draft.
