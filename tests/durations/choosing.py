"""Chooses the tests that the quick subset leaves out."""

#: Seconds of processor time for the quick subset. Two cores share them, after collecting the tests.
BUDGET = 280
#: How the names of the files start that guard the verdict itself. They are in the quick subset whatever they take.
ESSENTIAL = ("test_no_false_pass.py", "test_conditional.py", "test_verify", "test_earlier_formats.py")


def slow_among(seconds, budget=BUDGET):
    """The slowest tests, as many as must go for the others to fit the budget."""
    slow, left = {}, sum(seconds.values())
    for name in sorted(seconds, key=seconds.get, reverse=True):
        if left > budget and not name.startswith(ESSENTIAL):
            slow[name] = seconds[name]
            left -= seconds[name]
    return slow
