"""The `sequential` template."""

from zfxl.analyses.sequential import ANALYSIS
from zfxl.formulas.families.sequential import ZF_LCB_SEQUENTIAL
from zfxl.methods.sequential import MAX_ROWS
from zfxl.templates.kit import Formula, GridColumn, Template, Workbook, answer, call, listing, own_lists, styles
from zfxl.templates.kit.data_sheet import TOP
from zfxl.templates.kit.expressions import either
from zfxl.templates.kit.page import COPIED

_TABLE = (
    "For each failure, in order, type the total test time of all units when it occurred, or the number of the trial "
    "that failed. A failure later than the total on the Report sheet advances the test to that point."
)
_OWN_PLAN = (
    "Leave a cell blank where that decision is not possible. The last row has only a reject value. Then choose the "
    "test plan Own on the Report sheet."
)
_NOT_IN_USE = "This plan is not in use. To use it, choose the test plan Own on the Report sheet."
_BLOCKS, _BLOCK = 5, (48, 43, 43)
_LINES = MAX_ROWS // _BLOCKS


def lay_out(book: Workbook) -> None:
    book.ask(fractions=("good", "bad"))
    book.unit_suffix = book.pieces.cell(
        "Unit of the log", f'IF({book.chosen("kind")}="Pass-fail","",{book.unit_suffix})'
    )
    book.data(_TABLE)
    book.results(6, _check_the_decision(book))
    book.report.table("lengths")
    book.report.note("The Plan sheet has the accept and reject values, for printing and signing before the test.")
    book.report.chart("progress")
    book.report.chart("oc")
    _printed_plan(book)
    _own_plan(book)
    book.certify("progress", {"Requirement": 2, "Test data": 2, "Method": 3}, words=("state",))


def _check_the_decision(book: Workbook) -> Formula:
    workings = book.workings
    accept, reject = (
        f'IFERROR({answer.element(workings.array(line), "@failures+1")},"")' for line in ("accept", "reject")
    )
    so_far = "MAX(so_far,failed_at)"
    rejected = "IF(@failures=0,FALSE,IFERROR(SMALL(failed_at,@failures)<=@reject,FALSE))"
    accepted = f"AND(@accept>0,@accept<={so_far},@accept<IFERROR(SMALL(failed_at,@failures+1),1E300))"
    columns = [
        GridColumn("failures", "Row", range(MAX_ROWS)),
        GridColumn("accept", "Accept", accept),
        GridColumn("reject", "Reject", reject),
        GridColumn("counted", "Failures", 'IF(@accept="","",@failures)'),
        GridColumn("decides", "Decides", f'IF(@accept="","",IF({rejected},"reject",IF({accepted},"accept","")))'),
    ]
    grid = workings.long_table("The plan, and the log against it", columns, MAX_ROWS)
    plan = {"failures": "_plan_failures", "accept": "_plan_accept", "reject": "_plan_reject"}
    for key, name in zip(("counted", "accept", "reject"), plan.values(), strict=True):
        grid.page.workbook.define_name(name, f"={grid[key]}")
    formula = workings.headline("lcb", call(ZF_LCB_SEQUENTIAL, "kind confidence failed_at", so_far=so_far, **plan))
    first = {word: f'IFERROR(MATCH("{word}",{grid["decides"]},0),999)' for word in ("accept", "reject")}
    ours, plain = '2+(state="reject")-(state="accept")', f"2+SIGN({first['accept']}-{first['reject']})"
    workings.cross_check("Accept (1), continue (2) or reject (3)", ours, plain)
    return formula


def _printed_plan(book: Workbook) -> None:
    """One page, to be signed before the test."""
    page, pieces = book.page("Plan", _BLOCK * _BLOCKS), book.pieces
    named = either('IFERROR(TRIM(product),"")=""', "", Formula('": "&product'))
    title = page.result(Formula(f'"Sequential test plan"&{named}'), COPIED)
    page.put(page.advance(26), 1, title, "title shrink", to=page.last_column - 4)
    page.put(1, page.last_column - 3, Formula('"Fingerprint "&fingerprint'), "quiet right shrink", to=page.last_column)
    stated = pieces.text("note.plan")
    page.paragraph(Formula(f'IF({stated}="",check,{stated})'), "statement regular", lines=4)
    page.paragraph(pieces.text("note.rules"), "prose", lines=3)
    for label in ("Prepared by", "Approved by"):
        row = page.advance(28)
        for left, right, text in ((1, 7, f"{label}:"), (8, 12, "Signature:"), (13, 15, "Date:")):
            page.put(row, left, text, "ruled quiet bottom", to=right)
    book.plotted("plan").draw(page, page.advance(262), 1, sum(page.widths) - 6, 252, top=6)
    _, count, records = listing.lines(book, "plan")
    headings = page.advance(18)
    for _ in range(_LINES):
        page.advance(14)
    for block in range(_BLOCKS):
        first = block * _LINES + 1
        for position, heading in enumerate(("Failures", "Accept", "Reject")):
            column = 3 * block + 1 + position
            page.put(headings, column, either(f"{count}>={first}", heading), "result plain bold shrink")
            for line in range(_LINES):
                cell = answer.field(f"INDEX({records},{first + line})", position)
                page.put(headings + 1 + line, column, cell, "result plain shrink" + (" bold" if not position else ""))
    page.highlight(page.reference(headings, 1, headings + _LINES, page.last_column), f'A{headings}<>""', styles.RULED)
    page.sheet.fit_to_pages(1, 1)
    page.sheet.center_horizontally()


def _own_plan(book: Workbook) -> None:
    page = book.page("Own plan", (90, 170, 170, 14, 420))
    page.title("Your own plan, such as one from a standard", to=3)
    page.paragraph(_OWN_PLAN, "note", to=3)
    own_lists.add(book, page, "Number of failures", range(MAX_ROWS), ("Accept on reaching", "Reject at or before"))
    said = f'IF({book.chosen("plan")}="Designed","{_NOT_IN_USE}",IF(check="OK",statement,check))'
    page.highlight(
        page.put(2, 5, page.result(Formula(said)), "note", down_to=3), 'verdict="CHECK INPUT"', styles.ATTENTION
    )
    page.sheet.freeze_panes(TOP - 1, 0)
    page.sheet.set_selection(TOP - 1, 1, TOP - 1, 1)
    page.sheet.print_area(0, 0, TOP + 39, 2)


TEMPLATE = Template(
    ANALYSIS,
    "Sequential test: stop as soon as the evidence is sufficient",
    lay_out,
    example=((1850,), (4320,)),
    example_inputs={"good": 3000, "bad": 1000, "producer_risk": 0.1, "consumer_risk": 0.1}
    | {"confidence": 0.9, "so_far": 6750},
    requirement=("good", "bad", "producer_risk", "consumer_risk", "confidence"),
    inputs_of_a_lot=("so_far",),
    also_asked=("kind", "so_far"),
    safer_defaults=lambda _: {"so_far": None},
)
