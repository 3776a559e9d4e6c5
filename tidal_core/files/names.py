"""File names made from what users typed."""

import re


def file_name(title: str, ending: str) -> str:
    """Letters and digits of any script survive; nothing that a file system reads does."""
    stem = re.sub(r"\W+", "-", title).strip("-")[:60] or "scenario"
    return f"{stem}.{ending}"
