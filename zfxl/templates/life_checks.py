"""Life data in plain spreadsheet functions, for the cross-checks of three templates.

The sums run over whole columns, so each is written to give a blank row a weight of 0 and no error.
"""

from zfxl.templates.kit import Workbook

#: 1 on a row that failed, and the units on a row.
FAILED, UNITS = '((status="F")+(status=1))', "(times>0)*(count+(count=0))"


def failures(book: Workbook) -> str:
    """A status may be spelt in other ways, which leave no cross-check."""
    counted = book.workings.step("Units marked F or 1", "failure_count", f"SUMPRODUCT({UNITS}*{FAILED})")
    return f"IF({counted}=failure_count,{counted},NA())"


def weibull_loglik(failed: str, age: str) -> str:
    """`age` is each row's time over the scale."""
    return (
        f"{failed}*LN(shape/scale)+(shape-1)*SUMPRODUCT({UNITS}*{FAILED}*LN({age}+({age}=0)))"
        f"-SUMPRODUCT({UNITS}*({age})^shape)"
    )


def normal_loglik(failed: str, score: str, slope: str) -> str:
    """For a model whose `score` is standard normal, and rises with time at this `slope`."""
    return (
        f"SUMPRODUCT({UNITS}*LN({FAILED}*{slope}/(2*PI())^0.5+(1-{FAILED})*NORMSDIST(-{score})))"
        f"-SUMPRODUCT({UNITS}*{FAILED}*({score})^2)/2+0*{failed}"
    )


def weibayes_bound(failed: str, times: str = "times") -> str:
    return f"EXP(-GAMMAINV(confidence,{failed}+1,1)/SUMPRODUCT({UNITS}*({times}/mission_time)^known_shape))"
