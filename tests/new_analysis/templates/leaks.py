from zfxl.analyses.leaks import ANALYSIS

from zfxl.formulas.families.passfail import ZF_LCB_BINOM
from zfxl.templates.kit import Template, call


def lay_out(book):
    book.ask()
    book.data("Use one row for each rig.")
    formula = call(ZF_LCB_BINOM, "confidence", trials="SUM(seals)", failures="SUM(leaking)")
    book.results(1, book.workings.headline("lcb", formula))
    book.report.chart("rigs")
    book.certify("rigs", {"Test data": 1})


TEMPLATE = Template(
    ANALYSIS, "Leak test", lay_out, example=[("A", 30, 0)], example_inputs={"required": 0.9, "confidence": 0.9}
)
