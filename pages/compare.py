"""The three objectives, then any two plans side by side."""

import streamlit as st

from tidal_core.ui.compare.objectives import three_objectives
from tidal_core.ui.compare.policy import policy_costs
from tidal_core.ui.compare.sides import CURRENT, FIRST_COME, LEFT, RIGHT, choose_side
from tidal_core.ui.compare.view import compare
from tidal_core.ui.desk.plan_view import plan_or_stop
from tidal_core.ui.frame.shell import page

with page("Compare") as workspace:
    plan_or_stop(workspace)
    three_objectives(workspace)
    policy_costs(workspace)
    left, right = st.columns(2)
    with left:
        before_name, before = choose_side(workspace, LEFT, FIRST_COME)
    with right:
        after_name, after = choose_side(workspace, RIGHT, CURRENT)
    if before and after:
        compare(before_name, before, after_name, after)
