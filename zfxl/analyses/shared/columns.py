"""The columns that several analyses have."""

from typing import Annotated

from zfxl.analyses.core.fields import Field, optional
from zfxl.methods import checks
from zfxl.methods.checks import Floats

Times = Annotated[Floats, Field("Time", checks.POSITIVE, has_unit=True)]
Status = Annotated[Floats, Field("Status: F (failure) or S (suspension)", "status", short_label="Status")]
Count = Annotated[Floats, optional("Number of units", checks.POSITIVE_COUNT, default=1.0)]
Since = Annotated[Floats, optional("Last seen working", checks.NOT_NEGATIVE, has_unit=True)]
UnitName = Annotated[list[str | None], optional("Unit", "label")]
Failures = Annotated[Floats, Field("Failures", checks.COUNT)]
TestDuration = Annotated[Floats, Field("Test duration per unit", checks.POSITIVE, has_unit=True)]
FailureTime = Annotated[Floats, optional("First failure time", checks.NOT_NEGATIVE, has_unit=True)]
CostPerUnit = Annotated[Floats, optional("Cost per test unit", checks.POSITIVE, is_private=True)]
Acceleration = Annotated[Floats, optional("Acceleration factor", checks.POSITIVE, default=1.0)]
#: These may be blank while the test is being planned.
UnitsOnceTested = Annotated[Floats, Field("Units tested", checks.POSITIVE_COUNT, need="test")]
FailuresOnceTested = Annotated[Floats, Field("Failures", checks.COUNT, need="test")]
