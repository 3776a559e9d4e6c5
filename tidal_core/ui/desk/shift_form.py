"""Order a ship that is alongside to another berth, or out to anchor and back."""

import streamlit as st

from tidal_core.desk.editing.stays import order_shift
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.stays import Stay
from tidal_core.model.wording.words import listing, sentence
from tidal_core.ui.desk.chart import MOVE, overrule
from tidal_core.ui.sheets.stay_form import WAYS
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import attempt
from tidal_core.ui.widgets.fields import DATE_RANGE


def shift_form(workspace: Workspace, stay: Stay) -> None:
    ship, key = stay.ship, f"shift {stay.ship.id}"

    def order() -> str:
        berth, by_anchorage, work = (st.session_state[f"{key} {n}"] for n in ("to", "way", "work"))
        if berth is None and not by_anchorage:
            raise InputError("Nothing is ordered yet. Choose the berth.")

        def minute(scenario: Scenario, name: str) -> int | None:
            moment = st.session_state[f"{key} {name}"]
            return moment and scenario.clock.minute_near(moment, scenario.now or 0)

        overrule(
            workspace,
            lambda latest: order_shift(
                latest,
                ship.id,
                berth or stay.berth.id,
                minute(latest, "at"),
                more_work=work or 0,
                by_anchorage=by_anchorage,
                back_from=minute(latest, "back"),
            ),
        )
        asked = minute(workspace.scenario, "at")
        return sentence(f"{ship.label} {_ordered(workspace.scenario, ship.id, asked)}")

    with (
        st.form("shift", enter_to_submit=False, border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        st.selectbox("It moves", WAYS, 0, WAYS.__getitem__, f"{key} way", width=170)
        about = "By the anchorage, leave it empty for the same berth."
        berths = workspace.scenario.berth_by_id
        st.selectbox("To berth", berths, None, key=f"{key} to", help=about, width=130)
        for label, name, about in (
            ("Moving at", "at", "Work that is left goes with it. If empty, once its work is done."),
            ("Back in from", "back", "From anchor or a lay-by berth. If empty, as soon as it can."),
        ):
            st.datetime_input(label, None, key=f"{key} {name}", help=about, width=200, **DATE_RANGE)
        st.number_input("Further work (min)", 0, None, None, 30, key=f"{key} work", width=150)
        st.form_submit_button("Order it", on_click=attempt, args=(order, MOVE))


def _ordered(scenario: Scenario, ship_id: str, asked: int | None) -> str:
    ship = scenario.ship(ship_id)
    later, leave = scenario.stay_after(ship), ship.pinned.leave
    assert later
    berth = listing(list(later.handling_by_berth or ()))
    move = f"shift to berth {berth}" if later.shifts_in else f"go to anchor, for berth {berth},"
    when = "once its work is done" if leave is None else scenario.clock.label(leave)
    draft = f" It is taken to draw {later.draft_m:g} m then." if later.draft_m else ""
    if asked is not None and asked != leave:
        when += f", as the rules and the other ships do not allow {scenario.clock.label(asked)}"
    back = scenario.stay_after(later) if not any((later.handling_by_berth or {}).values()) else None
    returns = " It comes back for the work that is left, once it can." * bool(back)
    return f"is to {move} {when}.{returns}{draft}"
