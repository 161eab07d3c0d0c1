"""The flags that `zfxl new` and `zfxl import` share."""

from argparse import Namespace

from zfxl.common.problem import Problem
from zfxl.importing import Options
from zfxl.importing.questions import SEPARATORS


def of(flags: Namespace) -> Options:
    # For any other use that takes one column, the last --column replaces the earlier ones.
    if len({heading for name, heading in flags.column if name == "failures"}) > 1:
        raise Problem(
            "--column failures is given twice, but it takes one column. Add a column with their total.",
            id="option_repeated",
        )
    return Options(
        columns=[*flags.column, *(("", heading) for heading in flags.ignore)],
        ignores_rest=flags.ignore_rest,
        sheet=flags.sheet,
        heading_row=flags.heading_row,
        decimal_mark={"point": ".", "comma": ","}.get(flags.decimal),
        encoding=flags.encoding,
        cells=flags.range,
        separator={name: separator for separator, name in SEPARATORS.items()}.get(flags.separator),
        where=[(heading, value) for heading, value in flags.where if not heading.endswith("!")],
        unless=[(heading[:-1], value) for heading, value in flags.where if heading.endswith("!")],
        other_rows=flags.other_rows,
        time_unit=flags.time_unit,
        start=flags.start,
        failed=flags.failed,
        survived=flags.survived,
        rows=flags.rows,
        counts=flags.counts,
        dates=flags.dates,
        cut_off=flags.cut_off,
    )
