"""What the importers share: getting a table, and asking what it leaves open."""

import hashlib
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import streamlit as st

from tidal_core.files.cells.questions import Question
from tidal_core.files.containers.grid import Grid
from tidal_core.files.containers.read import read_grids
from tidal_core.model.errors import InputError
from tidal_core.ui.widgets.display import plain

T = TypeVar("T")

_ENCODINGS = ["utf-8", "gb18030", "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "big5", "cp932"]


def table_source(what: str, about: str) -> tuple[list[Grid], str] | None:
    """The grids of an uploaded or pasted table, and a key that changes with it."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        upload = st.file_uploader(f"{what} file", help=about, key=f"{what} file")
        with st.popover("Paste rows"):
            pasted = st.text_area(
                "Rows copied from a spreadsheet, with their header", key=f"{what} rows", width=600
            )
            st.button("Read these rows", key=f"{what} read")  # Leaving the box sends its text.
        with st.popover("Letters look wrong?"):
            encoding = st.selectbox(
                "Encoding", _ENCODINGS, None, placeholder="Detect it", key=f"{what} encoding"
            )
    if upload and pasted:
        st.caption("The file is read, not the pasted rows. Remove it to use them.")
    content = upload.getvalue() if upload else pasted
    if not content:
        return None
    key = hashlib.sha256(repr((content, encoding)).encode()).hexdigest()[:16]
    if st.session_state.get(f"{what} grids", (None, None))[1] != key:
        try:
            st.session_state[f"{what} grids"] = read_grids(content, encoding), key
        except InputError as error:
            st.error(plain(error))
            return None
    return st.session_state[f"{what} grids"]


def bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {plain(line)}" for line in lines)


def read_asking(read: Callable[[dict[str, Any]], T], key: str) -> T | None:
    """Call `read` with the user's answers, asking each question that it raises in turn."""
    answers: dict[str, Any] = {}
    while True:
        try:
            return read(answers)
        except Question as question:
            if question.option in answers:
                st.error(plain(question))
                return None
            names = {answer: plain(name or answer) for answer, name in question.answers.items()}
            answer = st.radio(
                plain(question),
                names,
                None,
                names.__getitem__,
                f"{key} {question.option}",
                horizontal=True,
            )
            if answer is None:
                return None
            answers[question.option] = answer
        except InputError as error:
            st.error(plain(error))
            return None
