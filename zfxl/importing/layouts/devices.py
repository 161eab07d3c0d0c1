"""An accelerated test with one row for each device. Devices that ran alike become one row of the template."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial

from zfxl.analyses.core.fields import Entry
from zfxl.importing.layouts import components, statuses
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.recognising.columns import COUNT, LOT, STATUS, TEST_TIME, TIMES, UNIT, Column
from zfxl.importing.words import contents

_CONDITIONS = ("lot", "test_time", "test_temp", "test_humidity", "test_stress")
_SERIAL = replace(UNIT, heading="Serial number", spellings=("id [item] | item",))
# Taken only when the user says so. The size of a lot is often repeated in the row of each of its devices.
_COUNT = replace(COUNT, spellings=())


def layout(columns: Mapping[str, Column]) -> Layout:
    own = {name: columns[name] for name in _CONDITIONS}
    own["lot"] = replace(own["lot"], spellings=LOT.spellings[:1])
    durations = (TEST_TIME.spellings[0], *TIMES.spellings, "inspection [symbol]")
    own["test_time"] = replace(own["test_time"], spellings=durations)
    tests = {STATUS.name: lambda _, texts: contents.are_binary(filter(contents.is_numeric, texts))}
    refine = partial(statuses.take_by_entries, name=STATUS.name)
    return Layout((*own.values(), STATUS, _SERIAL, _COUNT), tests, refine, is_last_resort=True, read=_records)


def _records(extract: Extract) -> list[Record]:
    readers = {c.name: components.reader(extract, c) for c in extract.match.layout.columns if c.name in _CONDITIONS}
    records: dict[int, Record] = {
        line: {name: read(line) for name, read in readers.items()}
        | {"units": extract.number(_COUNT, line) or 1.0, "failures": float(status != statuses.SURVIVED)}
        for line, status in statuses.read(extract, STATUS.name).items()
    }
    return combined(extract, _once_each(extract, records))


def combined(extract: Extract, devices: Iterable[Record]) -> list[Record]:
    alike = Counter[tuple[Entry, ...]]()
    failures = Counter[tuple[Entry, ...]]()
    names = (*_CONDITIONS, "failure_time")
    for device in devices:
        conditions = tuple(device.get(name) for name in names)
        units = int(device["units"] or 1)
        alike[conditions] += units
        failures[conditions] += units if device["failures"] else 0
    extract.notes.append("Devices with the same lot, conditions and time were combined.")
    return [
        dict(zip(names, conditions, strict=True)) | {"units": float(units), "failures": float(failures[conditions])}
        for conditions, units in alike.items()
    ]


def _once_each(extract: Extract, records: dict[int, Record]) -> Iterable[Record]:
    """A device may have a row for each of its read-outs. Any other use of its serial number is left for the review."""
    at = extract.match.positions.get(_SERIAL.name)
    serials = {} if at is None else extract.texts(at)
    devices = defaultdict[tuple[Entry, ...], dict[float, Record]](dict)
    for line, record in records.items():
        conditions = (record[name] for name in _CONDITIONS if name != "test_time")
        devices[serials.get(line) or line, *conditions][float(record["test_time"] or 0)] = record
    if len(devices) == len(records) or sum(map(len, devices.values())) < len(records):
        extract.match.positions.pop(_SERIAL.name, None)
        return records.values()
    extract.notes.append("The rows with the same serial number are read-outs of one device, which was counted once.")
    return map(_outcome, devices.values())


def _outcome(readouts: dict[float, Record]) -> Record:
    passed = 0.0
    for time, record in sorted(readouts.items()):
        if record["failures"]:
            return record | {"failure_time": passed}
        passed = time
    return readouts[passed]
