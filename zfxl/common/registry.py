"""Finds the modules of a template by its name."""

from collections.abc import Collection, Iterator, Mapping
from importlib import import_module
from typing import TypeVar, cast

Declared = TypeVar("Declared")


class ByKind(Mapping[str, Declared]):
    """What each module `package.KIND` declares under `name`. A module is imported when it is first needed."""

    def __init__(self, package: str, name: str, kinds: Collection[str]) -> None:
        self._package, self._name, self._kinds = package, name, kinds

    def __getitem__(self, kind: str) -> Declared:
        if kind not in self._kinds:
            raise KeyError(kind)
        return cast("Declared", getattr(import_module(f"{self._package}.{kind}"), self._name))

    def __iter__(self) -> Iterator[str]:
        return iter(self._kinds)

    def __len__(self) -> int:
        return len(self._kinds)
