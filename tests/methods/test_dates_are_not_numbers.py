"""numpy would take a duration for its nanoseconds, which demonstrates almost anything."""

import numpy as np
import pandas as pd
import pytest

from tests.methods.refusals import refused
from zfxl.methods import life, mtbf, series

HOURS = pd.Series([100, 200, 300])
DURATIONS = pd.to_timedelta(HOURS, unit="h")
DATES = pd.Timestamp("2026-01-01") + DURATIONS


@pytest.mark.parametrize(
    "times", [DURATIONS, DURATIONS.to_numpy(), list(DURATIONS.to_numpy()), DATES, DATES.dt.tz_localize("UTC")]
)
def test_a_column(times):
    with refused("not_a_number", "times"):
        life.LifeData(times, 1)
    with refused("not_a_number", "test_time"):
        series.ComponentTests(units=10, test_time=times, shape=2)
    with refused("not_a_number", "since"):
        life.LifeData(HOURS, 1, since=times)


def test_a_single_value():
    with refused("not_a_number", "total_time"):
        mtbf.lower_bound(np.timedelta64(3600, "ns"), 0, 0.9)
