"""The catalogue as xlwings functions: name `zfxl.udfs` under UDF Modules and press Import Functions.

Python cannot return a real error value through xlwings, so a refusal is the text `#NUM! <reason>` or the like.
"""

import inspect
from collections.abc import Callable

import xlwings as xw

from zfxl.apps.excel import exit_hook
from zfxl.formulas import CATALOGUE, Formula, Refused

CATEGORY = "zfxl"

# For the stock server too, which imports this module.
exit_hook.remove()


def _as_udf(formula: Formula) -> Callable[..., object]:
    parameters = [
        inspect.Parameter(
            argument.name,
            inspect.Parameter.POSITIONAL_OR_KEYWORD,
            default=None if argument.optional else inspect.Parameter.empty,
        )
        for argument in formula.arguments
    ]
    if formula.rest:
        parameters.append(inspect.Parameter(formula.rest.name, inspect.Parameter.VAR_POSITIONAL))
    signature = inspect.Signature(parameters)

    def udf(*given: object, **named: object) -> object:
        if named:
            bound = signature.bind(*given, **named)
            bound.apply_defaults()
            given = bound.args
        result = formula(*given)
        return str(result) if isinstance(result, Refused) else result

    udf.__name__ = udf.__qualname__ = formula.name
    udf.__doc__ = formula.help
    udf.__signature__ = signature  # type: ignore[attr-defined]
    # xlwings would take annotations for converters.
    udf.__annotations__ = {}
    for argument in formula.all_arguments:
        # Without err_to_str, xlwings delivers #N/A as a blank.
        xw.arg(argument.name, doc=argument.help, ndim=2, err_to_str=True)(udf)
        # xlwings writes this name into its VBA. It keeps such a record only on Windows.
        if recorded := getattr(udf, "__xlfunc__", None):
            recorded["argmap"][argument.name]["name"] = argument.vba_name
    # Last, because each xw.arg resets the category.
    decorated: Callable[..., object] = xw.func(category=CATEGORY)(udf)
    return decorated


globals().update({name: _as_udf(formula) for name, formula in CATALOGUE.items()})
__all__ = list(CATALOGUE)
