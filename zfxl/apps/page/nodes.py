"""Elements as plain data. The page makes each string a text node, so a user's text cannot become markup."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Node(NamedTuple):
    tag: str
    attributes: Mapping[str, str]
    children: Sequence["Node | str"]


def node(tag: str, *children: Node | str | None, **attributes: str) -> Node:
    """`tag` may have classes, as in "p.note". A blank child is left out."""
    name, *classes = tag.split(".")
    named = {key.replace("_", "-"): value for key, value in attributes.items()}
    return Node(name, {"class": " ".join(classes), **named} if classes else named, list(filter(None, children)))
