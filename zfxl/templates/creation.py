"""Makes a calculated workbook from a template."""

from collections.abc import Collection, Sequence

from zfxl.analyses.core import fields
from zfxl.analyses.core.fields import Field
from zfxl.common.registry import ByKind
from zfxl.kinds import KINDS
from zfxl.templates.kit import Template, Workbook, finishing, source
from zfxl.templates.kit.contents import Contents, Imported, Rows
from zfxl.xlsx import Book, Results, apply_setting, calculate

TEMPLATES = ByKind[Template]("zfxl.templates", "TEMPLATE", KINDS)


def create(
    kind: str, table: Imported | None = None, settings: Sequence[tuple[str, str]] = (), *, blank: bool = False
) -> tuple[Book, Results]:
    """What the user does not give is the worked example's, unless the workbook is to be `blank`."""
    template = TEMPLATES[kind]
    unit_input = template.analysis.unit_input
    book = written(template, _contents(template, table, {name.lower() for name, _ in settings}, blank))
    if table and table.time_unit and unit_input in template.analysis.own_inputs:
        apply_setting(book, unit_input, table.time_unit)
    if table and table.test_name:
        apply_setting(book, "test_name", table.test_name)
    # A user who gives one limit has given the specification.
    if table and not any(name.lower().endswith("_limit") for name, _ in settings):
        for name, stated in table.inputs.items():
            apply_setting(book, name, stated if isinstance(stated, str) else f"{stated:.17e}")
    for name, value in settings:
        apply_setting(book, name, value)
    return book, calculate(book, with_zfxl=not template.starts_uncalculated)


def first_inputs(kind: str, rows: Rows = ()) -> dict[str, Field]:
    """What a blank workbook needs before it gives a verdict, with the product's name and the unit."""
    template = TEMPLATES[kind]
    own = {"product": template.analysis.own_inputs["product"]} | fields.of(template.analysis.inputs)
    wanted = ["product", template.analysis.unit_input, *template.also_asked]
    for at, column in enumerate(template.analysis.columns):
        if column in template.asked_with_a_column and any(row[at] is not None for row in rows):
            wanted += template.asked_with_a_column[column]
    return {
        name: each for name, each in own.items() if name in wanted or (each.default is None and each.need != "nothing")
    }


def written(template: Template, contents: Contents) -> Book:
    """Not yet calculated."""
    book = Book(_laid_out(template, contents), f"the {template.kind} template")
    finishing.apply(book)
    return book


def _laid_out(template: Template, contents: Contents) -> bytes:
    workbook = Workbook(template, contents)
    template.lay_out(workbook)
    return workbook.written()


def _contents(template: Template, table: Imported | None, given: Collection[str], blank: bool) -> Contents:
    recorded = source.lines(table) if table and table.file_name else ()
    if blank:
        return Contents(table.rows if table else (), source=recorded)
    values = {**template.example_inputs, **(template.safer_defaults(given) if table else {})}
    kept = {name: value for name, value in values.items() if name not in {*given, *(table.inputs if table else ())}}
    return Contents(table.rows, (), kept, recorded) if table else Contents(template.example, template.example, kept)
