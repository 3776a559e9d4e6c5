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


def read_asking(
    read: Callable[[dict[str, Any]], T], key: str, answers: dict[str, Any] | None = None
) -> T | None:
    """Call `read` with the user's `answers`, asking each question that it raises in turn."""
    answers, asked = {} if answers is None else answers, set()
    while True:
        try:
            return read(answers)
        except Question as question:
            option, subjects = question.option, question.subjects
            if (option, subjects) in asked:
                st.error(plain(question))
                return None
            asked.add((option, subjects))
            if (answer := _ask(question, f"{key} {option}")) is None:
                return None
            if isinstance(answer, dict):
                answer |= answers.get(option, {})
            elif isinstance(answer, list):
                answer += answers.get(option, [])
            answers[option] = answer
        except InputError as error:
            st.error(plain(error))
            return None


def _ask(question: Question, key: str) -> Any:
    names = {answer: plain(name or answer) for answer, name in question.answers.items()}
    if not question.subjects:
        return st.radio(plain(question), names, None, names.__getitem__, key, horizontal=True)
    box = st.container(border=True)
    box.markdown(plain(question))
    if not names:
        label = "It is right as read. If not, say below what each column holds."
        return (
            list(question.subjects)
            if box.checkbox(label, key=f"{key} {question.subjects}")
            else None
        )
    row = box.container(horizontal=True)
    chosen = {
        subject: row.selectbox(
            plain(subject[:60]),
            question.answers,
            None,
            lambda answer: question.answers[answer] or answer,
            f"{key} {subject}",
            width=230,
        )
        for subject in question.subjects
    }
    if None in chosen.values():
        return None
    return (
        {name: [value] for name, value in chosen.items()} if question.option == "only" else chosen
    )
