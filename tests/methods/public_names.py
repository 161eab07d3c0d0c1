"""The public names of the documented modules, and their signatures as plain data.

`released_signatures.json` was written by running this file with the last release first on the path. Never rewrite it
from unreleased code.
"""

import importlib
import inspect
import json
import re
from typing import get_args

from zfxl.methods import comparing, cycles, life, measurements, redundancy, repairable, sequential, series, stresses

MODULES = (
    "series",
    "redundancy",
    "diagrams",
    "passfail",
    "measurements",
    "plans",
    "sequential",
    "mtbf",
    "repairable",
    "acceleration",
    "life",
    "stresses",
    "degradation",
    "comparing",
    "cycles",
)


def public():
    """A package's `__all__`, and a plain module's own definitions, by names such as "life.fit"."""
    found = {}
    for name in MODULES:
        module = importlib.import_module(f"zfxl.methods.{name}")
        if hasattr(module, "__path__"):
            names = module.__all__
        else:
            names = [each for each in vars(module) if _is_defined_in(module, each)]
        found |= {f"{name}.{each}": getattr(module, each) for each in names}
    return found


def _is_defined_in(module, name):
    if name.startswith("_"):
        return False
    value = getattr(module, name)
    if inspect.isfunction(value) or inspect.isclass(value):
        return value.__module__ == module.__name__
    assigned = re.findall(r"^(\w[\w, ]*) = ", inspect.getsource(module), re.MULTILINE)
    return any(name in targets.split(", ") for targets in assigned)


def examples():
    """An instance of each class that sets attributes in its constructor."""
    return {
        "series.ComponentTests": series.ComponentTests(5, 100, 2),
        "redundancy.SubsystemTests": redundancy.SubsystemTests(5, 100, 0, 2),
        "measurements.Sample": measurements.Sample([1, 2, 4]),
        "sequential.Plan": sequential.Plan([0, 1], [29, 0], [0, 29]),
        "repairable.FailureLog": repairable.FailureLog([10, 40], 1),
        "life.LifeData": life.LifeData([10, 40], 1),
        "stresses.StressData": stresses.StressData([10, 40], 1, [2, 1], law="power"),
        "comparing.TwoGroups": comparing.TwoGroups([10, 40], 1, ["a", "b"], new="b"),
        "cycles.Runs": cycles.Runs([10, 40]),
    }


def parameters(function):
    """As "name", "name=default" or, if it is keyword-only, "*name"."""
    written = []
    for each in inspect.signature(function).parameters.values():
        star = "*" if each.kind is each.KEYWORD_ONLY else ""
        default = "" if each.default is each.empty else f"={each.default!r}"
        written.append(f"{star}{each.name}{default}")
    return written


def signatures():
    """The parameters of a function, class or method, the choices of a type, and nothing for any other name."""
    found, instances = {}, examples()
    for name, value in public().items():
        if inspect.isfunction(value):
            found[name] = parameters(value)
        elif inspect.isclass(value) and not issubclass(value, Warning):
            found[name] = parameters(value)
            members = {**vars(value), **getattr(instances.get(name), "__dict__", {})}
            for member, held in members.items():
                if not member.startswith("_"):
                    found[f"{name}.{member}"] = parameters(held) if inspect.isfunction(held) else []
        else:
            found[name] = list(get_args(value))
    return found


if __name__ == "__main__":
    rows = [f"  {json.dumps(name)}: {json.dumps(listed)}" for name, listed in sorted(signatures().items())]
    print("{\n" + ",\n".join(rows) + "\n}")
