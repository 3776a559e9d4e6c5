"""The model in brief."""

from pathlib import Path

import streamlit as st


def model_in_brief() -> None:
    halves = Path(__file__).with_suffix(".md").read_text("utf-8").split("<!-- column -->")
    for column, text in zip(st.columns(2, gap="large"), halves, strict=True):
        column.markdown(text)
