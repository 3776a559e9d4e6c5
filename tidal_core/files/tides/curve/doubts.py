"""Whatever the layout, the result must look like a tide over chart datum.

Each doubt refuses what cannot be one, asks about what may be, and returns its warnings.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from tidal_core.files.cells.questions import Question
from tidal_core.files.cells.words import words
from tidal_core.files.tides.curve.series import Interpolation, Points
from tidal_core.files.tides.options import TideOptions
from tidal_core.files.tides.vocabulary import HIGH, LOW, says
from tidal_core.model.errors import InputError
from tidal_core.model.limits import DAY
from tidal_core.model.wording.words import duration

_BOTH = "The table needs both the high and the low waters."
_WORDS_OF_A_LABEL = 5  # A footnote may say that the heights leave the surge out.
_DENSE_MIN = 120
_HALF_DAILY_MIN = 570  # A rise or fall takes less, unless there is one tide a day.
_DAILY_MIN = 1200
_WHOLE_TIDE_MIN = 720
_SPRING_TO_SPRING_MIN = 14 * DAY
_HIGHEST_LOW_M = 7  # The weakest neaps of the greatest tides stay below it.
_GREATEST_RANGE_M = 17


def refuse_a_surge(lines: Sequence[str]) -> None:
    for line in lines:
        is_label = says(line, "unit", "quantity") and len(words(line)) <= _WORDS_OF_A_LABEL
        if is_label and says(line, "surge"):
            raise InputError(
                f"The file holds a surge, not the tide: “{line[:60]}”. Give the tide's prediction."
            )


def doubt_waters(points: Points, waters: Mapping[int, str], options: TideOptions) -> list[str]:
    """A curve through high waters alone would float every ship all day."""
    steps, rises = np.diff(np.array(points), axis=0).T
    step = float(np.median(steps))
    if step < _DENSE_MIN:
        return []
    by_water = {w: [h for minute, h in points if waters.get(minute) == w] for w in (HIGH, LOW)}
    if sum(map(len, by_water.values())) >= 0.8 * len(points):
        _refuse_by_labels(by_water)
        return []
    if step <= _HALF_DAILY_MIN:
        return []
    heights = [height for _, height in points]
    lowest, span = min(heights), max(heights) - min(heights)
    unturned = np.mean(rises[1:] * rises[:-1] >= 0) if len(rises) > 1 else 0
    apart = f"The readings are about {duration(step)} apart"
    if unturned > 0.2 or step > _DAILY_MIN:
        raise InputError(
            f"{apart} and do not rise and fall by turns: they look like only high waters, or only "
            f"low waters. {_BOTH}"
        )
    if lowest > 2.5 * span or options.waters == "high":
        raise InputError(
            f"{apart} and never fall below {lowest:g} m: they look like only high waters, one "
            f"higher than the next. {_BOTH} If it has both, mark them H and L in a column."
        )
    # With one tide a day, the water falls to near the datum, and turns without fail.
    doubtful = lowest > span / 2 or unturned > 0.03 or np.mean(steps > _DAILY_MIN) > 0.1
    if options.waters:
        return []
    if doubtful:
        raise Question(
            f"{apart} and fall no lower than {lowest:g} m. They may be only high waters, on which "
            "no plan can rest. What are they?",
            "waters",
            {"both": "High and low waters: one tide a day", "high": "High waters only"},
        )
    return [f"{apart}, and are taken as the high and low waters of one tide a day. Check that."]


def _refuse_by_labels(by_water: dict[str, list[float]]) -> None:
    for water, other in ((HIGH, LOW), (LOW, HIGH)):
        if len(by_water[other]) <= len(by_water[water]) / 10:
            raise InputError(f"The table gives heights for only {water} waters. {_BOTH}")
    if np.mean(by_water[HIGH]) <= np.mean(by_water[LOW]):
        raise InputError(
            "The high waters are no higher than the low waters. Check the column of heights: "
            "they must count upwards from chart datum."
        )


def doubt_levels(points: Points, options: TideOptions) -> list[str]:
    """Low waters lie near chart datum."""
    minutes, heights = np.array(points).T
    lowest, span, length = float(heights.min()), float(np.ptp(heights)), float(np.ptp(minutes))
    rises = np.diff(heights)
    if length > 2 * DAY and span and (np.all(rises >= 0) or np.all(rises <= 0)):
        raise InputError("The heights never turn, as a tide does every day. Check the column.")
    if length < _WHOLE_TIDE_MIN and lowest < _GREATEST_RANGE_M:
        return []
    # At neaps the lows stand high, the more so the greater the tide; springs reach the datum.
    has_springs = length >= _SPRING_TO_SPRING_MIN and len(points) > 25
    limit = 1.2 + 0.2 * span if has_springs else 1.5 + 0.5 * span
    high = f"The lowest low water is {lowest:g} m above the datum, and the range is {span:.3g} m."
    cure = "Check the unit and the datum, and give the datum offset."
    if lowest > _HIGHEST_LOW_M or (lowest > limit and not options.high_lows):
        refusal = f"{high} Low waters lie near chart datum, so no plan is made on these. {cure}"
        if lowest > _HIGHEST_LOW_M:
            raise InputError(refusal)
        river = "They can be real only on a river in flood, or at the neaps of a great tide."
        raise Question(f"{refusal} {river}", "high_lows", {"real": "They are real"})
    warnings = []
    if lowest > min(limit, 1.2 + 0.3 * span):
        warnings.append(f"{high} That is high, except at neaps. Check the datum.")
    if heights.mean() < 0.2 * span and lowest < -0.3:
        warnings.append(
            f"The water falls to {lowest:g} m. The heights may count from mean sea level rather "
            "than chart datum. If so, give the datum offset."
        )
    if not 0.05 <= span <= _GREATEST_RANGE_M:
        warnings.append(f"The tide's whole range is {span:.3g} m. Check the unit.")
    return warnings


def doubt_spacing(points: Points, curve: Interpolation, labelled: bool) -> list[str]:
    steps = np.diff([minute for minute, _ in points])
    step = float(np.median(steps))
    on_the_clock = len(steps) > 4 and step % 60 == 0 and np.all(steps == step) and not labelled
    if step >= _DENSE_MIN and (curve == "linear" or on_the_clock):
        return [
            f"There is a reading every {duration(step)}, which misses the true high and low "
            "waters. Give those, or a reading at least every hour."
        ]
    return []
