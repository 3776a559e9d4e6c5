"""The knobs of the improved tabu search."""

import math
from dataclasses import dataclass

from tidal_core.model.errors import InputError

_RANGES = {
    "max_iterations": (1, 1_000_000),
    "max_stalled_iterations": (1, 1_000_000),
    "neighbours": (2, 2000),
    "candidates": (2, 2000),
    "intensifying_candidates": (1, 1999),
    "short_tabu_length": (0, 10_000),
    "long_tabu_length": (0, 10_000),
    "repeats_allowed": (1, 1000),
}


@dataclass(frozen=True)
class ItsParams:
    """The defaults are the paper's (section 4.2); its symbols are given beside each field."""

    max_iterations: int = 5000  # N
    max_stalled_iterations: int = 500  # K
    neighbours: int = 100  # L
    candidates: int = 30  # H
    intensifying_candidates: int = 15  # DL, at the start
    adjacent_swap_probability: float = 0.3  # PL
    berth_change_probability: float = 0.4  # PT
    full_swap_probability: float = 0.3  # PC
    short_tabu_length: int = 25  # DC
    long_tabu_length: int = 50  # CL
    repeats_allowed: int = 3  # M

    def __post_init__(self) -> None:
        for name, (least, most) in _RANGES.items():
            value = getattr(self, name)
            if not isinstance(value, int) or not least <= value <= most:
                raise InputError(f"{name} must be a whole number from {least} to {most:,}.")
        if self.candidates > self.neighbours:
            raise InputError("The candidates (H) cannot outnumber the neighbours (L).")
        if self.intensifying_candidates >= self.candidates:
            raise InputError("The intensifying candidates (DL) must be fewer than all (H).")
        shares = (
            self.adjacent_swap_probability,
            self.berth_change_probability,
            self.full_swap_probability,
        )
        if min(shares) < 0 or not math.isclose(sum(shares), 1, abs_tol=1e-6):
            raise InputError("The probabilities PL, PT and PC must be 0 or more and add up to 1.")


@dataclass(frozen=True)
class Improvements:
    """What the paper adds to plain tabu search. Switch one off to see what it is worth."""

    adjusted_start: bool = True
    intensification: bool = True
    berth_repair: bool = True  # Repair 1
    tide_repair: bool = True  # Repair 2
    long_tabu_list: bool = True


IMPROVEMENT_NAMES = {
    "adjusted_start": "Adjusted start",
    "intensification": "Intensification",
    "berth_repair": "Repair 1 (berths)",
    "tide_repair": "Repair 2 (tides)",
    "long_tabu_list": "Long tabu list",
}
