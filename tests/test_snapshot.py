"""The snapshot tool notices a change."""

from tests.snapshot import __main__ as snapshot
from tests.snapshot import calculations
from zfxl.analyses.cycles import words


def test_a_changed_word_is_shown(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(calculations, "KINDS", ["cycles"])
    monkeypatch.setattr(calculations, "ODD_SUBMISSIONS", 3)

    def run(action):
        return snapshot.main([action, str(tmp_path), "--only", "analyses"])

    assert (run("record"), run("compare")) == (0, 0)
    monkeypatch.setattr(words, "METHOD", "By guessing.")
    assert run("compare") == 1 and "+cycles 0 description.Method: By guessing." in capsys.readouterr().out
