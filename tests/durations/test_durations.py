from tests.durations import choosing, record
from tests.support import ROOT


def test_the_slowest_go_until_the_rest_fit_but_never_an_essential_one():
    seconds = {"test_verify.py::a": 50, "test_x.py::b": 5, "test_x.py::c": 30, "test_y.py::d": 20}
    assert choosing.slow_among(seconds, 60) == {"test_x.py::c": 30, "test_y.py::d": 20}


def test_the_essential_files_exist_and_none_of_their_tests_is_left_out():
    assert all(list((ROOT / "tests").rglob(f"{start}*")) for start in choosing.ESSENTIAL)
    assert not [name for name in record.read() if name.startswith(choosing.ESSENTIAL)]


def test_a_name_has_neither_folder_nor_case():
    assert record.name_of("tests/report/test_x.py::TestA::test_b[blank/series]") == "test_x.py::TestA::test_b"
