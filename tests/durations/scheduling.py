"""Marks the slow tests, and orders the files so that the workers finish together."""

import os
from collections import Counter
from functools import cache

import pytest

from tests.durations import choosing, record


def host_of(item):
    return item.get_closest_marker("host")


def mark_the_slow(items, slow):
    for item in items:
        if host_of(item) or record.name_of(item.nodeid) in slow:
            item.add_marker(pytest.mark.slow)


def longest_files_first(items, slow):
    """The real hosts lead, because they spend time waiting that the other tests can use. A file keeps its own order."""
    minutes = {item.path: host.kwargs.get("minutes", 1) for item in items if (host := host_of(item))}
    seconds = Counter()
    for path, name in {(item.path, record.name_of(item.nodeid)) for item in items}:
        seconds[path] += slow.get(name, 0)
    cases = Counter(item.path for item in items)

    def length(item):
        # The essential files are the longest of the quick subset. Rounding gives every worker the same order.
        path = item.path
        return minutes.get(path, 0), path.name in choosing.ESSENTIAL, round(seconds[path], 1), cases[path], path

    items.sort(key=length, reverse=True)


@cache
def give_way_to_hosts(session):
    """For a worker that has no host left to test. A starved host is slow, and may lose keys."""
    if hasattr(os, "nice") and any(map(host_of, session.items)):
        os.nice(10)
