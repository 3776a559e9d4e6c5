"""How a line-up's layout is read: shown column by column the first time, and then remembered."""

import json
from collections.abc import Callable, Sequence
from datetime import datetime
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from tidal_core.files.line_up.columns import evidence
from tidal_core.files.line_up.columns.choices import choose_columns
from tidal_core.files.line_up.doubts.questions import unknown_words
from tidal_core.files.line_up.fields import FIELDS, TITLES
from tidal_core.files.line_up.read import LineUp
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.files.line_up.settings import Layout, LineUpOptions
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.wording.meanings import MEANINGS, Glossary
from tidal_core.model.inputs.port import Berth
from tidal_core.model.wording.words import count
from tidal_core.store.database import Database
from tidal_core.ui.importing.dialogue import read_asking
from tidal_core.ui.widgets.display import plain
from tidal_core.ui.widgets.fields import bound

T = TypeVar("T")

_SHOWN_ROWS, _MOST_COLUMNS, _MOST_WORDS = 3, 120, 24
_REVIEW_PX, _ROWS_IN_SIGHT = 340, 6
_NOT_OFFERED = ("discharged", "loaded", "unused")  # TEU takes both ways.


class KnownLayout:
    """It holds for every file with this table's headers, in every browser."""

    def __init__(
        self, database: Database, table: Table, berths: Sequence[Berth], *, for_live: bool = False
    ) -> None:
        self.table, self._database, self._berths, self._for_live = table, database, berths, for_live
        self.key = f"layout {table.signature}"
        earlier = {"columns": self._recall("columns") or {}}  # As earlier releases kept them.
        self.layout = Layout.from_dict(self._recall("layout") or earlier)
        self._is_checked = bool(self._recall("checked"))
        self._answers: dict[
            str, Any
        ] = {}  # To this file's questions. They are kept once it is used.

    def _recall(self, name: str) -> Any:
        return self._database.preference(f"{name} {self.table.signature}")

    def change(self, **changes: Any) -> None:
        self._database.remember(self.key, self.layout.edit(**changes).to_dict())

    def keep(self) -> None:
        self._database.remember(self.key, self.layout.with_answers(self._answers).to_dict())
        self._database.remember(f"checked {self.table.signature}", True)

    def _forget(self) -> None:
        self._database.remember(self.key, Layout().to_dict())
        self._database.remember(f"checked {self.table.signature}", False)

    def read(self, read: Callable[[LineUpOptions], T], key: str, **options: Any) -> T | None:
        def with_answers(answers: dict[str, Any]) -> T:
            layout = dict(self.layout.with_answers(answers))
            others = {name: value for name, value in answers.items() if name not in layout}
            return read(LineUpOptions(**layout | options | others, is_checked=self._is_checked))

        self._answers["table"] = options.get("table")  # For the saved file.
        return read_asking(with_answers, key, self._answers)

    @property
    def mapping(self) -> dict[str, list[str]]:
        layout = self.layout.with_answers(self._answers)
        Glossary(layout.means).translate([self.table])
        choose = partial(choose_columns, ignore=layout.ignore, for_live=self._for_live)
        return choose(self.table, layout.columns, self._berths).mapping

    def review(self, line_up: LineUp | None) -> None:
        """Open until the layout has been used once, and whenever the file cannot be read."""
        mapping, columns = self.mapping, self.table.columns[:_MOST_COLUMNS]
        used = {column for names in mapping.values() for column in names}
        title = f"{count(len(used), 'column')} read, {len(self.table.columns) - len(used)} not used"
        if not self._is_checked:
            title = f"**This layout is new: check how it is read.** {title}"
        with st.expander(title, not (line_up and self._is_checked), icon=":material/table_view:"):
            entries = line_up.reader.own(line_up.rows.calls)[:_SHOWN_ROWS] if line_up else []
            with st.container(
                height=_REVIEW_PX if len(columns) > _ROWS_IN_SIGHT else "content",
                border=False,
                gap="xsmall",
            ):
                for column in columns:
                    self._column(column, mapping, entries)
            self._words(line_up)
            self._saving()

    def _column(self, column: str, mapping: dict[str, list[str]], entries: list[Entry]) -> None:
        name, meaning, *cells = st.columns(
            [2, 3.2, *[2.6] * _SHOWN_ROWS], vertical_alignment="center"
        )
        fields = [field for field, names in mapping.items() if column in names]
        offered = [
            f for f in TITLES if f not in _NOT_OFFERED and (self._for_live or f != "moves_at")
        ]
        name.markdown(f"**{plain(column[:60])}**")
        with meaning:
            bound(
                st.multiselect,
                plain(f"{column[:60]} holds"),
                fields,
                partial(self._choose, column, mapping),
                key=f"{self.key} {column}",
                options=offered,
                format_func=TITLES.get,
                placeholder="Not used",
                select_all=False,
                label_visibility="collapsed",
            )
        at, rows = self.table.index(column), {row.number: row for row in self.table.rows}
        shown = [(rows[entry.row].at(at), entry) for entry in entries if entry.row in rows]
        # While a question is open, no row has been read.
        shown = shown or [(row.at(at), Entry(row.number)) for row in self.table.rows[:_SHOWN_ROWS]]
        if not any(text for text, _ in shown) and (others := evidence.sample(self.table, column)):
            cells[0].caption(plain(f"Empty here. Another row has {others[0][:60]}"))
            return
        for cell, (text, entry) in zip(cells, shown, strict=False):
            read = ", ".join(filter(None, (_as_read(entry, field) for field in fields)))
            result = f" → **{plain(read[:60])}**" if read and read != text else ""
            line = f":small[{plain(text[:60]) or '–'}{result}]"
            cell.markdown(line if fields else f":gray[{line}]")

    def _choose(self, column: str, mapping: dict[str, list[str]], fields: list[str]) -> None:
        chosen = dict(self.layout.columns)
        for field in {*fields, *(field for field, names in mapping.items() if column in names)}:
            others = [name for name in mapping.get(field, []) if name != column]
            if field not in fields:
                chosen[field] = others
            elif column not in mapping.get(field, []):
                chosen[field] = [*self._companions(field, column, others), column]
        ignore = [name for name in self.layout.ignore if name != column] + [column] * (not fields)
        self.change(columns=chosen, ignore=ignore)

    def _companions(self, field: str, column: str, others: list[str]) -> list[str]:
        """A date keeps its clock time, and a draft aft the one forward. Others are replaced."""
        if FIELDS[field].kind == "time":
            is_clock = partial(evidence.holds_clock_times, self.table)
            return [other for other in others if is_clock(other) != is_clock(column)][:1]
        room = 1 if field in ("teu", "cargo") else FIELDS[field].most_columns - 1
        return others[-room:] if room else []

    def _words(self, line_up: LineUp | None) -> None:
        unknown = [*unknown_words(line_up.reader), *self.table.odd_headings] if line_up else []
        means = self.layout.means
        words = [
            w
            for w in dict.fromkeys([*means, *unknown])
            if w in means or w not in self._answers.get("means", ())
        ]

        def say(word: str, meaning: str | None) -> None:
            self.change(means={k: v for k, v in (means | {word: meaning}).items() if v})

        with st.container(horizontal=True):
            for word in words[:_MOST_WORDS]:
                with st.container(width=230):
                    bound(
                        st.selectbox,
                        plain(f"“{word[:40]}” means"),
                        means.get(word),
                        partial(say, word),
                        key=f"{self.key} means {word}",
                        options=[None, *MEANINGS],
                        format_func=lambda meaning: MEANINGS.get(meaning, "Not known"),
                    )

    def _saving(self) -> None:
        layout = self.layout.with_answers(self._answers)
        text = json.dumps(layout.model_dump(exclude_defaults=True), ensure_ascii=False, indent=1)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption("Your answers are remembered for files with these headers.", width="content")
            st.download_button(
                "Save them as a file",
                text,
                "answers.json",
                help="For a scheduled job: the command takes it with --answers.",
                on_click="ignore",
                disabled=text == "{}",  # The command reads such a file with no answers.
                type="tertiary",
            )
            st.button("Forget them", on_click=self._forget, type="tertiary")


def _as_read(entry: Entry, field: str) -> str:
    value = entry.state if field == "status" else entry.values.get(field)
    if isinstance(value, datetime):
        return f"{value:%a} {value.day} {value:%b %Y %H:%M}"
    if isinstance(value, float | int) and not isinstance(value, bool):
        unit = {"length": " m", "draft": " m", "duration": " min"}.get(FIELDS[field].kind, "")
        return f"{value:,g}{unit}"
    return "" if value is None else str(value)
