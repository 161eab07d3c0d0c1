"""The text of a diagram: what it may look like, and what is said when it is wrong."""

import re

import numpy as np
import pytest

from tests.methods.diagram_oracle import names, random_diagram, text
from tests.methods.refusals import refused
from zfxl.methods import Refusal
from zfxl.methods.diagrams import DiagramTests, parsing
from zfxl.methods.diagrams.blocks import Gate

NAMES = ["Pump", "Output filter", "Fan (left), 24 V", "Nuts and bolts", '3" valve', "series", "2 of 3 voter", "7"]
NAMES += ["4 x 4 drive"]


def plain(block):
    return (block.needed, list(map(plain, block.blocks))) if isinstance(block, Gate) else block


@pytest.mark.parametrize(
    ("diagram", "tree"),
    [
        ("pump", 0),
        ("  SERIES ( Pump ;OUTPUT \n  filter )  ", (2, [0, 1])),
        ('Parallel("Fan (left), 24 V", “pump”, Nuts and bolts)', (1, [2, 0, 3])),
        ("2 of (Pump, Pump, parallel(Pump, 7))", (2, [0, 0, (1, [0, 7])])),
        ("2 out of(Pump, Pump)", (2, [0, 0])),
        ('series(3" valve, "3"" valve", series, 2 of 3 voter)', (4, [4, 4, 5, 6])),
        ("2 of (2 x Pump, 2×series(7, 2X Pump))", (2, [0, 0, (3, [7, 0, 0]), (3, [7, 0, 0])])),
        ("series(4 x 4 drive, 2 x 4 x 4 drive)", (3, [8, 8, 8])),
        ("parallel（Pump，Pump）", (1, [0, 0])),
    ],
)
def test_what_people_type(diagram, tree):
    assert plain(parsing.parse(diagram, NAMES)) == tree


@pytest.mark.parametrize(
    ("diagram", "identifier", "place", "said"),
    [
        ("series(Pump, Ouput filter)", "unknown_name", "Ouput", 'Did you mean "Output filter"?'),
        ("series(Pump, Fuse)", "unknown_name", "Fuse", '"Fuse". Correct the name, or add a row'),
        ("series(Pump, Nuts and bols)", "unknown_name", "Nuts", 'Did you mean "Nuts and bolts"?'),
        ("series(Pump, parallel(Pump, Pump)", "unbalanced_brackets", "(Pump, par", "never closed"),
        ("series(Pump, parallel(Pump, ", "unbalanced_brackets", "(Pump, ", "never closed"),
        ("series(Pump, 7)), Pump", "unbalanced_brackets", "), Pump", "no opening bracket"),
        ("series(7, 3 of (Pump, Pump))", "k_out_of_range", "3 of", "from 1 to 2"),
        ("series(7, 2 of 3 Output filter)", "unknown_name", "2 of", "2 of (3 x Pump)"),
        ("3 x Pump", "unknown_name", "3 x", "series(3 x Pump)"),
        ("series(30 x parallel(17 x Pump))", "too_large", "30 x", "500 blocks"),
        ("0 of (Pump, Pump)", "k_out_of_range", "0 of", "from 1 to 2"),
        ("Pump AND Output filter", "and_or", "AND", "AND cannot be used"),
        ("series(7, or(Pump, Pump))", "and_or", "or(", "OR cannot be used"),
        ("series(Pump, Pump) or Pump", "and_or", "or Pump", "parallel(A, B)"),
        ("(Pump and 7) or Pump", "and_or", "and 7", "series(A, B)"),
        ("series(Pump, Fan (left), 24 V)", "syntax", "Fan", "needs quotes"),
        ('series(Pump, "Fan)', "syntax", '"Fan', "never closed"),
        ("series(Pump,, 7)", "syntax", ", 7", "name is missing"),
        ("parallel()", "syntax", ")", "name is missing"),
        ("Pump, 7", "syntax", ", 7", "how its blocks are connected"),
        ("paralel(Pump, 7)", "syntax", "paralel", '"paralel" is not a way'),
        ("series(parallel(Pump, Pump) 7)", "syntax", "7", "comma or a closing bracket"),
    ],
)
def test_a_complaint_points_to_the_place(diagram, identifier, place, said):
    with refused(f"diagram_{identifier}", "diagram") as caught:
        parsing.parse(diagram, NAMES)
    assert f"at character {diagram.rindex(place) + 1} " in str(caught.value) and said in str(caught.value)


@pytest.mark.parametrize(
    ("at_the_limit", "beyond"),
    [
        ("7".ljust(parsing.MOST_CHARACTERS), " {}"),
        ("series(" * parsing.MOST_LEVELS + "7" + ")" * parsing.MOST_LEVELS, "series({})"),
        (f"series({', '.join('7' * parsing.MOST_BLOCKS)})", "series(7, {})"),
    ],
    ids=["length", "nesting", "blocks"],
)
def test_the_limits(at_the_limit, beyond):
    assert len(DiagramTests(at_the_limit, "7", 5, 100, 1)) == 1
    with refused("diagram_too_large", "diagram"):
        parsing.parse(beyond.format(at_the_limit), ["7"])


def test_a_mangled_text_is_read_as_python_would_read_it_or_else_rejected():
    rng, read = np.random.default_rng(0), 0
    pieces = [*'(),;"“ 019C\n', "series(", "parallel", "2 of ", " and ", "OR", "C1", "", "²", "\0", "😀", "9" * 5000]
    words = {f"c{n}": n for n in range(4)} | {"series": lambda *b: (len(b), [*b]), "parallel": lambda *b: (1, [*b])}
    for _ in range(4000):
        block = random_diagram(rng, 4, 2)
        typed = text(block)
        assert plain(parsing.parse(typed, names(4))) == block
        for at in rng.integers(len(typed), size=rng.integers(1, 4)):
            typed = typed[:at] + pieces[rng.integers(len(pieces))] + typed[at + rng.integers(3) :]
        try:
            tree = parsing.parse(typed, names(4))
        except Refusal as refusal:
            assert refusal.argument == "diagram" and len(str(refusal)) < 400
        else:
            code = re.sub(r"0*(\d+)of", r"k_of(\1)", re.sub(r'[\s"“]', "", typed).replace(";", ",").lower())
            assert plain(tree) == eval(code, words | {"k_of": lambda k: lambda *b: (k, [*b])})
            read += 1
    assert 50 < read < 2000
