"""XML as the same nested values that JSON has, and what it shares with web pages."""

from collections import Counter
from typing import Any

from lxml import etree

from tidal_core.model.errors import InputError

_MOST_TAGS = 1_000_000  # Each takes some 300 bytes once parsed.


def markup_bytes(text: str) -> bytes:
    """As UTF-8, whatever encoding the text declares: it has been decoded already."""
    if text.count("<") > _MOST_TAGS or text.count("=") > 2 * _MOST_TAGS:
        raise InputError("The file holds over a million tags. Cut it down to what you need.")
    return text.lstrip().encode(errors="replace")


def xml_values(text: str) -> Any:
    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities="internal",  # type: ignore[arg-type]
        no_network=True,
        remove_comments=True,
    )
    try:
        root = etree.fromstring(markup_bytes(text), parser)
    except etree.XMLSyntaxError as error:
        raise InputError(
            f"The file is not valid XML at line {error.lineno}. Look there for a tag that is not "
            "closed, a bare & or an entity from another file, or download the file again."
        ) from None
    # A tag that repeats in one parent is a list in each such parent, even where it stands alone.
    lists = {
        (parent.tag, tag)
        for parent in root.iter("*")
        if len(parent) > 1
        for tag, times in Counter(child.tag for child in parent).items()
        if times > 1
    }
    return _value(root, lists)


def _value(element: etree._Element, lists: set[tuple[str, str]]) -> Any:
    value: dict[str, Any] = {_name(key): item for key, item in element.attrib.items()}
    for child in element.iterchildren("*"):
        name, inner = _name(child.tag), _value(child, lists)
        if (element.tag, child.tag) not in lists:
            value[name] = inner
        elif isinstance(value.get(name), list):
            value[name].append(inner)
        else:
            value[name] = [inner]
    text = (element.text or "").strip()
    return value | {"": text} if value and text else value or text


def _name(tag: str | bytes) -> str:
    return str(tag).rpartition("}")[2]
