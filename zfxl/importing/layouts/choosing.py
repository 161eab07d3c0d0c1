"""The layouts that can fill a template's columns, the plainest first."""

from collections.abc import Sequence

from zfxl.importing.layouts import (
    components,
    devices,
    failure_log,
    fleets,
    lives,
    lots,
    measured,
    readings,
    readout_columns,
    trials,
)
from zfxl.importing.layouts.extract import Layout
from zfxl.importing.recognising.columns import Column


def layouts_for(columns: Sequence[Column]) -> list[Layout]:
    by_name = {column.name: column for column in columns}
    if "values" in by_name:
        return readings.layouts(by_name) if "times" in by_name else [measured.LAYOUT]
    if "failed_at" in by_name:
        return [failure_log.layout(columns[0])]
    if "status" in by_name:
        return lives.layouts(by_name)
    if "times" in by_name:
        return fleets.layouts(by_name)
    if "trials" in by_name:
        return trials.layouts(by_name)
    if "test_temp" in by_name:
        return [*lots.layouts(columns), devices.layout(by_name), *readout_columns.of_lots(by_name)]
    return components.layouts(columns)
