"""Some while around high water, low water or either."""

from bisect import bisect_right

from tidal_core.model.inputs.regulations import PortRule
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.primitives.windows import Windows


class SlackWater:
    def __init__(self, table: TideTable, rule: PortRule) -> None:
        both = (table.high_waters, rule.high_water), (table.low_waters, rule.low_water)
        self._around = [(turns, *span) for turns, span in both if span]

    def holds(self, minute: int) -> bool:
        for turns, begin, end in self._around:
            latest = bisect_right(turns, minute - begin) - 1
            if latest >= 0 and minute < turns[latest] + end:
                return True
        return False

    def minutes(self, since: int) -> Windows:
        return Windows.within((t + a, t + b) for turns, a, b in self._around for t in turns)
