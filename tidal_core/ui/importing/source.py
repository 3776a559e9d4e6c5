"""The table that an importer reads: uploaded, pasted, or a sample."""

import hashlib
from typing import NamedTuple

import streamlit as st

from tidal_core.files.containers.grid import Grid
from tidal_core.files.containers.read import read_grids
from tidal_core.model.errors import InputError
from tidal_core.ui.importing.samples import sample_text
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.display import plain

_ENCODINGS = ["utf-8", "gb18030", "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "big5", "cp932"]


class FileKind(NamedTuple):
    title: str
    about: str
    sample: str  # Its name among the samples.
    about_sample: str


def table_source(workspace: Workspace, kind: FileKind) -> tuple[list[Grid], str] | None:
    """The table's grids, and a key that changes with them."""
    title = kind.title
    with st.container(horizontal=True, vertical_alignment="bottom"):
        upload = st.file_uploader(f"{title} file", help=kind.about, key=f"{title} file")
        with st.popover("Paste rows"):
            pasted = st.text_area(
                "Rows copied from a spreadsheet, with their header", key=f"{title} rows", width=600
            )
            st.button("Read these rows", key=f"{title} read")  # Leaving the box sends its text.
        encoding = _encoding(title) if upload else None
    if upload and pasted:
        st.caption("The file is read, not the pasted rows. Remove it to use them.")
    if not (content := upload.getvalue() if upload else pasted or _sample(workspace, kind)):
        return None
    key = hashlib.sha256(repr((content, encoding)).encode()).hexdigest()[:16]
    if st.session_state.get(f"{title} grids", (None, None))[1] != key:
        try:
            st.session_state[f"{title} grids"] = read_grids(content, encoding), key
        except InputError as error:
            st.error(plain(error))
            return None
    return st.session_state[f"{title} grids"]


def _encoding(title: str) -> str | None:
    with st.popover("Letters look wrong?"):
        return st.selectbox(
            "Encoding", _ENCODINGS, None, placeholder="Detect it", key=f"{title} encoding"
        )


def _sample(workspace: Workspace, kind: FileKind) -> bytes | None:
    if workspace.follows_clock:  # Nothing made up belongs in an office's plan.
        return None
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        if not st.toggle("Try a sample", key=f"{kind.title} sample"):
            return None
        text = sample_text(kind.sample, workspace.scenario.start.date())
        st.caption(kind.about_sample, width="content")
        st.download_button("Download it", text, kind.sample, on_click="ignore", type="tertiary")
    return text.encode()
