"""Asking what a file leaves open, and listing what was found in it."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import streamlit as st

from tidal_core.files.cells.questions import Question
from tidal_core.model.errors import InputError
from tidal_core.ui.widgets.display import plain

T = TypeVar("T")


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
