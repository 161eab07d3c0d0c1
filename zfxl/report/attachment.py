"""The JSON file inside a report. Reports outlive versions, so keys may be added, but never changed.

Format 2 added all that is needed to draw the report again, and a programme's evidence.
"""

import base64
import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from zfxl.analyses.core import running
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.core.submission import MOST_EVIDENCE, Evidence
from zfxl.common import progress
from zfxl.report import logo, stored
from zfxl.report.paper import SIZES
from zfxl.report.record import Record
from zfxl.report.stored import Unreadable, texts, typed

__all__ = ["FORMAT", "Attached", "Stated", "Unreadable", "read", "write"]

FORMAT = 2


class Stated(NamedTuple):
    """The findings, as the report stated them."""

    fingerprint: str
    verdict: str
    statement: str
    cautions: list[str]
    results: dict[str, object]


class Attached(NamedTuple):
    record: Record
    format: int
    stated: Stated
    of_the_evidence: dict[str, Stated]
    pages: list[str]
    is_intact: bool


def write(made: Record, found: Findings, pages: Sequence[str]) -> bytes:
    """`pages` has the digest of each page, for the later versions that cannot draw it."""
    evidence = {name: _findings(each.found) | stored.write(each.given) for name, each in made.given.evidence.items()}
    data = {
        "program": "zfxl",
        "format": FORMAT,
        "version": made.version,
        "created": made.created,
        **_findings(found),
        "issuer": made.issuer,
        "author": made.author,
        "date": made.date,
        **stored.write(made.given),
        "evidence": evidence,
        "paper": made.paper,
        "logo": base64.b64encode(made.logo or b"").decode(),
        "pages": list(pages),
    }
    lines = (
        f" {json.dumps(key)}: {json.dumps(value)}" for key, value in (data | {"checksum": _checksum(data)}).items()
    )
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def read(text: bytes) -> Attached:
    """The text may come from anyone, so every value's type is checked."""
    try:
        data = typed(json.loads(text, parse_constant=_rejected), dict)
        if typed(data["format"], int) > FORMAT:
            raise stored.newer()
        is_intact = typed(data.pop("checksum"), str) == _checksum(data)
        evidence = {name: typed(each, dict) for name, each in typed(data.get("evidence", {}), dict).items()}
        of_the_evidence = {name: _stated(each) for name, each in evidence.items()}
        made = _record(data, evidence)
        return Attached(made, data["format"], _stated(data), of_the_evidence, texts(data["pages"]), is_intact)
    except (KeyError, TypeError, ValueError, OverflowError, RecursionError):
        raise Unreadable("is damaged, or was not written by zfxl.") from None


def _findings(found: Findings) -> dict[str, object]:
    return {
        "template": found.kind,
        "fingerprint": found.fingerprint,
        "verdict": found.verdict,
        "statement": found.statement,
        "cautions": [caution.text for caution in found.cautions],
        "results": dict(found.results),
    }


def _stated(data: dict[str, Any]) -> Stated:
    fingerprint, verdict, statement = texts([data[key] for key in ("fingerprint", "verdict", "statement")])
    results = {name: stored.cell(value) for name, value in typed(data["results"], dict).items()}
    return Stated(fingerprint, verdict, statement, texts(data["cautions"]), results)


def _record(data: dict[str, Any], evidence: Mapping[str, dict[str, Any]]) -> Record:
    paper, picture = data.get("paper", "a4"), base64.b64decode(typed(data.get("logo", ""), str))
    if paper not in SIZES or len(evidence) > MOST_EVIDENCE or (evidence and data["template"] != "programme"):
        raise ValueError
    analysis, given = stored.read(data)
    recalculated = {}
    for name, each in progress.each("Recalculating the evidence", evidence.items()):
        other, its_own = stored.read(each)
        recalculated[name] = Evidence(its_own, running.run(other, its_own))
    author, date, issuer, created, version = texts(
        [data[key] for key in ("author", "date", "issuer", "created", "version")]
    )
    given = replace(given, evidence=recalculated)
    return Record(
        analysis, given, author, date, issuer, created, version, paper, logo.checked(picture) if picture else None
    )


def _rejected(constant: str) -> None:
    raise ValueError(constant)


def _checksum(data: Mapping[str, object]) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()
