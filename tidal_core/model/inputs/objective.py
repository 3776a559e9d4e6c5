"""What makes a plan good."""

from typing import Literal, get_args

Objective = Literal["cost", "waiting", "lateness"]
OBJECTIVES: tuple[Objective, ...] = get_args(Objective)
