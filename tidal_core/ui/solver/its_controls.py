"""A slider for each parameter of the improved tabu search."""

from dataclasses import asdict
from functools import partial

import streamlit as st

from tidal_core.solvers.its.params import ItsParams
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.fields import bound

_SHARES = {
    "adjacent_swap_probability": "Swap two neighbours in the order (PL)",
    "berth_change_probability": "Change a berth (PT)",
    "full_swap_probability": "Swap two ships' order and berth (PC)",
}
_COUNTS = {
    "max_iterations": ("Most iterations (N)", 100, 20_000, 100),
    "max_stalled_iterations": ("Stop after this many without gain (K)", 10, 5000, 10),
    "neighbours": ("Neighbours per iteration (L)", 2, 300, 1),
    "candidates": ("Candidates (H)", 2, 100, 1),
    "intensifying_candidates": ("Of them intensifying, at first (DL)", 1, 99, 1),
    "short_tabu_length": ("Short tabu list (DC)", 0, 100, 1),
    "long_tabu_length": ("Long tabu list (CL)", 0, 200, 1),
    "repeats_allowed": ("Repeats before the long list (M)", 1, 10, 1),
}
_ABOUT = {
    "max_iterations": "The search ends here at the latest.",
    "max_stalled_iterations": "Few, and it gives up before it has left a poor valley.",
    "neighbours": "The plans tried in each iteration. More find better steps, and take longer.",
    "candidates": "The neighbours from which the next step is chosen.",
    "intensifying_candidates": "These put one ship at its best place in the order. The other "
    "candidates are random changes.",
    "short_tabu_length": "It may not return to a cost that it had within so many steps.",
    "long_tabu_length": "So many costs that it keeps returning to are barred for longer.",
    "repeats_allowed": "A cost that is taken more often than this goes on the long list.",
} | dict.fromkeys(_SHARES, "The share of random changes of this kind. The three add up to 1.")


def its_sliders(workspace: Workspace) -> None:
    def write(name: str, value: float) -> None:
        workspace.adjust(params=adjusted(workspace.settings.params, name, value))

    sliders = _COUNTS | {name: (label, 0.0, 1.0, 0.01) for name, label in _SHARES.items()}
    columns = st.columns(2)
    for index, (name, (label, least, most, step)) in enumerate(sliders.items()):
        with columns[index >= 5]:
            value = getattr(workspace.settings.params, name)
            ends = {"min_value": least, "max_value": most, "step": step}
            bound(st.slider, label, value, partial(write, name), help=_ABOUT[name], **ends)
    columns[0].button(
        "Reset to the paper's values", on_click=lambda: workspace.adjust(params=ItsParams())
    )


def departures(params: ItsParams) -> str:
    """From the paper's values, by its symbols: such as "L 20, DC 0"."""
    labels, papers = {name: spec[0] for name, spec in _COUNTS.items()} | _SHARES, ItsParams()
    return ", ".join(
        f"{label.rpartition('(')[2].rstrip(')')} {getattr(params, name):g}"
        for name, label in labels.items()
        if getattr(params, name) != getattr(papers, name)
    )


def adjusted(params: ItsParams, name: str, value: float) -> ItsParams:
    """Set one parameter and move others just enough that PL + PT + PC = 1 and DL < H <= L."""
    values = asdict(params)
    values[name] = value
    if name in _SHARES:
        first, second = (other for other in _SHARES if other != name)
        rest = values[first] + values[second]
        values[first] = round((1 - value) * (values[first] / rest if rest else 0.5), 2)
        values[second] = abs(round(1 - value - values[first], 2))
    if name == "intensifying_candidates":
        values["candidates"] = max(values["candidates"], value + 1)
    if name == "neighbours":
        values["candidates"] = min(values["candidates"], value)
    values["neighbours"] = max(values["neighbours"], values["candidates"])
    values["intensifying_candidates"] = min(
        values["intensifying_candidates"], values["candidates"] - 1
    )
    return ItsParams(**values)
