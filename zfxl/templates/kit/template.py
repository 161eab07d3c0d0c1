"""What a template is."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field

from zfxl.analyses.core.fields import Entry
from zfxl.templates.kit.outline import Outline
from zfxl.templates.kit.workbook import Workbook


@dataclass(frozen=True)
class Template(Outline):
    lay_out: Callable[[Workbook], None]
    #: Inputs that state the user's own requirement, so that the example's values should not pass unnoticed.
    requirement: Sequence[str] = ()
    #: For a user's own table: from the names that the user set, the inputs in which the example must not stand.
    safer_defaults: Callable[[Collection[str]], Mapping[str, Entry]] = lambda _: {}
    #: Inputs that an import asks for, though they may be blank or have a default.
    also_asked: Sequence[str] = ()
    #: By optional column: inputs that an import asks for only if the table has it.
    asked_with_a_column: Mapping[str, Sequence[str]] = field(default_factory=dict)
    #: For the next lot: the columns that describe the product and stay, and the inputs that record a test and go.
    columns_of_the_design: Collection[str] = ()
    inputs_of_a_lot: Collection[str] = ()
