"""A small histogram of each characteristic, and the Ppk of them all."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from zfxl.analyses.characteristics import tables, words
from zfxl.analyses.characteristics.inputs import Inputs
from zfxl.analyses.characteristics.judging import Judged
from zfxl.analyses.core import charts, display
from zfxl.analyses.core.charts import Axis, Chart
from zfxl.analyses.core.findings import Findings, Panel, Panels


def add(inputs: Inputs, ranked: Sequence[Judged], found: Findings) -> None:
    drawn = [each for each in ranked if "histogram" in each.found.charts]
    if drawn:
        found.panels = Panels("Histograms", words.HISTOGRAMS, {each.name: _panel(each) for each in drawn})
        worst = drawn[0].found.charts["histogram"]
        found.charts["histogram"] = replace(
            worst, title="Histogram of the worst characteristic", x=replace(worst.x, title=drawn[0].label)
        )
    if any("ppk" in each.found.results for each in ranked):
        found.charts["ppk"] = _of_the_indices(inputs, ranked)


def _panel(each: Judged) -> Panel:
    verdict = tables.verdict(each)
    mark = "" if verdict == display.ABSENT else verdict
    return Panel(replace(each.found.charts["histogram"], title=each.label), mark, each.state)


def _of_the_indices(inputs: Inputs, ranked: Sequence[Judged]) -> Chart:
    places, ends = np.arange(1, len(ranked) + 1), (0, len(ranked) + 1)
    ppk, bounds = (np.array([each.found.number(name) for each in ranked], np.float64) for name in ("ppk", "lcb_ppk"))
    series = (
        charts.series("requirement", f"Required: {display.plain(inputs.required_ppk or 0)}", ends, inputs.required_ppk),
        charts.series(
            "upper observed",
            f"{display.percent(inputs.level or 0)} lower bound",
            places,
            bounds if inputs.level else None,
        ),
        charts.series("readings", "Ppk", places, ppk),
    )
    x = Axis("Line in the list of characteristics", low=ends[0], high=ends[1], is_whole=True)
    lowest = float(np.nanmin([*ppk, *bounds]))
    return Chart("Ppk of each characteristic", x, Axis("Ppk", low=0 if lowest >= 0 else None), series)
