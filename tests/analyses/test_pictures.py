"""A block diagram's picture is the circuit that was typed."""

import itertools

import numpy as np
import pytest
from matplotlib.figure import Figure

import zfxl
from tests.analyses.cases import analysed
from tests.methods import diagram_oracle as oracle
from zfxl.analyses.core import box_labels, pictures
from zfxl.analyses.core.pictures import BOX_HEIGHT
from zfxl.analyses.core.structure import Group, Units
from zfxl.formulas.findings import diagram


def structure(block):
    return analysed("system", [], diagram=oracle.text(block)).structure


def labels(picture):
    return [" ".join(box.lines) for box in picture.boxes]


def series_and_parallel(block, rng):
    if isinstance(block, int):
        return block
    return int(rng.choice([1, len(block[1])])), [series_and_parallel(each, rng) for each in block[1]]


def conducts(picture, working):
    """Follows the drawn wires pixel by pixel, wherever they touch. A failed box is taken out, with its outline."""
    drawn = set()
    for start, end in itertools.pairwise(np.round(2 * np.array(picture.line)).astype(int).tolist()):
        assert start[0] == end[0] or start[1] == end[1]
        drawn |= set(itertools.product(*(range(min(ends), max(ends) + 1) for ends in zip(start, end, strict=True))))
    for box in picture.boxes:
        if box.lines[0] not in working:
            left, top = round(2 * box.left), round(2 * box.top)
            drawn -= set(itertools.product(range(left - 1, left + 3), range(top - 1, top + 2 * BOX_HEIGHT + 2)))
    first, last = (tuple(round(2 * at) for at in picture.line[end]) for end in (0, -1))
    waiting = [first]
    while waiting:
        x, y = waiting.pop()
        beside = {(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)} & drawn
        drawn -= beside
        waiting += beside
    return last not in drawn


@pytest.mark.parametrize("seed", range(12))
def test_the_wires_conduct_exactly_when_the_system_works(seed):
    rng = np.random.default_rng(seed)
    block = series_and_parallel(oracle.random_diagram(rng, 14), rng)
    picture = pictures.of(structure(block), rng.choice([330, 514, 1000]))
    assert sorted(labels(picture)) == sorted(oracle.names(14))
    for share in np.linspace(0, 1, 12):
        has_failed = rng.random(14) < share
        working = {name for name, failed in zip(oracle.names(14), has_failed, strict=True) if not failed}
        assert conducts(picture, working) == (oracle.unreliability(block, np.where(has_failed, np.inf, 0)) == 0)


@pytest.mark.parametrize("seed", range(12))
def test_boxes_stay_apart_and_each_is_whole_on_some_page(seed):
    rng = np.random.default_rng(seed)
    picture = pictures.of(structure(oracle.random_diagram(rng, 40, 20)), 660)
    for one, other in itertools.combinations(picture.boxes, 2):
        is_beside = one.left + one.width < other.left or other.left + other.width < one.left
        assert is_beside or abs(one.top - other.top) > BOX_HEIGHT
    assert all(0 <= x <= picture.width and 0 <= y <= picture.height for x, y in picture.line)
    strips = list(pictures.strips(picture, 200))
    assert {label for strip in strips for label in labels(strip)} == set(labels(picture))
    assert all(0 <= box.top <= strip.height - BOX_HEIGHT for strip in strips for box in strip.boxes)


def test_a_long_series_is_cut_between_its_lines():
    picture = pictures.of(structure((40, [(1, [2 * n, 2 * n + 1]) for n in range(40)])), 660)
    strips = list(pictures.strips(picture, 300))
    assert len(strips) > 2 and [label for strip in strips for label in labels(strip)] == oracle.names(80)


def test_units_of_one_component_are_numbered_and_a_vote_is_shown():
    block = (2, [(2, [0, 0, 1]), (8, [0] * 10)])
    expected = ["C0 #1", "C0 #2", "C1", "2 of 3", "C0 #3", "C0 #4 to #11", "C0 #12", "8 of 10"]
    assert labels(pictures.of(structure(block), 1000)) == expected


def test_redundancy_is_drawn_in_the_same_way():
    rows = [["Valve", 9, 900, 0, 1], ["Fan", 9, 900, 0, 3, 2, 1, "cold"]]
    rows += [[name, 9, 900, 0, 1, 1, 1, "hot", None, "pump"] for name in ("Pump A", "Pump B")]
    picture = pictures.of(analysed("redundancy", rows).structure, 1000)
    assert labels(picture) == ["Valve", "Fan #1", "Fan #2", "Fan #3", "2 of 3 cold", "Pump A", "Pump B"]
    assert picture.boxes[-2].left == picture.boxes[-1].left > picture.boxes[-3].left
    long = analysed("redundancy", [[None, 9, 900, 0, 1]] * 300).structure
    assert labels(pictures.of(long, 1000))[-2:] == ["Row 200", "The rest of the table"]


@pytest.mark.parametrize("name", ["Pressure sensor with a very long name A", "W" * 50 + "A", "軸受" * 9 + "A", "Fan A"])
def test_a_long_name_keeps_its_end_and_its_number(name):
    lines = box_labels.fitted(name, "#2", 80)
    assert len(lines) <= 2 and max(map(box_labels.width, lines)) <= 80 and " ".join(lines).endswith("A #2")


@pytest.mark.parametrize("canvas", diagram.CANVASES.values())
@pytest.mark.parametrize("needed", [1, 3, 200])
def test_a_sheet_says_when_it_shows_only_a_part(canvas, needed):
    pieces = {
        key: fields for key, *fields in diagram.pieces(Group(needed, tuple(map(Units, oracle.names(200)))), canvas)
    }
    assert pieces["note"][1] == "cut" and 5 < len(pieces) - 2 <= canvas.boxes
    assert len(pieces["line"][0]) <= 4 * canvas.points


def test_python_plots_the_same_boxes():
    axes = zfxl.analyse("system", diagram="series(Valve, 2 of (3 x Fan))").plot("diagram", Figure().subplots())
    assert [text.get_text() for text in axes.texts] == ["Valve", "Fan #1", "Fan #2", "Fan #3", "2 of 3"]
    assert len({box.get_x() for box in axes.patches[1:4]}) == 1
