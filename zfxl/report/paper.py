"""The paper sizes."""

from typing import Literal

Paper = Literal["a4", "letter"]
#: In points.
SIZES: dict[Paper, tuple[float, float]] = {"a4": (595.28, 841.89), "letter": (612, 792)}


def nearest(width: float) -> Paper:
    return min(SIZES, key=lambda paper: abs(SIZES[paper][0] - width))
