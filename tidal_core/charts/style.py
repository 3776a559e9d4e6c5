"""One palette for light and dark pages: mid tones for marks, see-through tints for bands."""

from typing import Any

import plotly.graph_objects as go

BLUE = "#2f74bd"
PALE_BLUE = "#8db6e2"
TEAL = "#12a594"
AMBER = "#e09a1e"
RED = "#e5484d"
VIOLET = "#9166dc"
GREEN = "#3a9e55"
GREY = "#868e99"
SERIES = (BLUE, AMBER, TEAL, VIOLET, RED, GREEN, GREY)
SLATE = "#66707d"
# White names read on each.
CARGOES = (BLUE, "#1b8076", "#96622a", "#7b58b8", "#4f7f2e", "#ad4a7c")
CLEAR = "rgba(0,0,0,0)"


def tint(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def hatched(colour: str, shape: str, opacity: float = 1, background: str = CLEAR) -> dict[str, Any]:
    """A bar marker that can be told apart without its colour."""
    pattern = {"shape": shape, "size": 7, "solidity": 0.25, "bgcolor": background}
    return {"color": colour, "pattern": pattern | {"fgcolor": colour, "fgopacity": opacity}}


def literal(text: str) -> str:
    """Users' text, kept from being read as Plotly's HTML, templates or LaTeX."""
    return text.translate({ord(sign): f"&#{ord(sign)};" for sign in "&<>%$"})


def shortened(name: str, most: int = 22) -> str:
    """A name for a label, `literal` and with its cut shown."""
    return literal(name if len(name) <= most else f"{name[: most - 1].rstrip()}…")


def figure(traces: list[Any], height: int = 340, **layout: Any) -> go.Figure:
    """A figure with the product's margins and its legend in a row on top."""
    legend = {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "traceorder": "normal"}
    margin = {"l": 8, "r": 8, "t": 8, "b": 8}
    return go.Figure(
        traces,
        {"height": height, "legend": legend, "margin": margin, "modebar": {"orientation": "v"}}
        | layout,
    )
