"""The dispatcher's desk: defend a plan, overrule it, repair it."""

from tidal_core.desk.editing.moves import move_ship, release_pins
from tidal_core.desk.editing.reports import (
    cancel_call,
    close_berth,
    close_channel,
    delay_ship,
    lower_tide,
    record_actual,
    set_now,
    slow_cargo,
    take_off_duty,
)
from tidal_core.desk.editing.stays import add_stay, order_shift
from tidal_core.desk.explaining.alternatives import why_not
from tidal_core.desk.explaining.story import explain
from tidal_core.desk.offers import as_published, better_plan
from tidal_core.desk.publishing.changes import plan_changes
from tidal_core.desk.publishing.firm_changes import calls_to_make
from tidal_core.desk.replanning import hold_berths, replan
from tidal_core.desk.setting_aside import plan_the_rest
from tidal_core.model.plans.waiting import Waiting
from tidal_core.model.wording.differences import differences

__all__ = [
    "Waiting",
    "add_stay",
    "as_published",
    "better_plan",
    "calls_to_make",
    "cancel_call",
    "close_berth",
    "close_channel",
    "delay_ship",
    "differences",
    "explain",
    "hold_berths",
    "lower_tide",
    "move_ship",
    "order_shift",
    "plan_changes",
    "plan_the_rest",
    "record_actual",
    "release_pins",
    "replan",
    "set_now",
    "slow_cargo",
    "take_off_duty",
    "why_not",
]
