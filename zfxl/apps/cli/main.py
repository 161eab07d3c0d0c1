"""The `zfxl` command. Exit status: 0 done, 1 input refused or a result is an error, 2 wrong usage."""

import argparse
import contextlib
import io
import keyword
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

import zfxl
from zfxl.common import files
from zfxl.common.problem import Problem
from zfxl.kinds import KINDS, PURPOSES

HOSTS = ("excel", "libreoffice")


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A console's code page may lack a user's letters.
            stream.reconfigure(errors="replace")
    try:
        try:
            options = _parser().parse_args(arguments)
            # Each command loads only what it needs.
            module = options.command + ("_" if keyword.iskeyword(options.command) else "")
            return int(import_module(f"zfxl.apps.cli.commands.{module}").run(options))
        finally:
            # Otherwise a full disk would show only as Python exits.
            if sys.stdout:
                sys.stdout.flush()
    except Problem as problem:
        print(f"zfxl: {problem}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        _drop_unwritten_output()
        if not isinstance(error, BrokenPipeError):
            with contextlib.suppress(OSError):
                print(f"zfxl: {files.explain(error)}", file=sys.stderr)
        return 1


def _drop_unwritten_output() -> None:
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals or not name.strip():
        raise argparse.ArgumentTypeError(f'"{text}" is not NAME=VALUE')
    return name.strip(), _text(value)


def _text(typed: str) -> str:
    if files.legible(typed) != typed:
        raise argparse.ArgumentTypeError(f'"{files.legible(typed)}" is not valid text. Set the terminal to UTF-8')
    return typed


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="zfxl", description="Demonstrate reliability from tests with no or few failures."
    )
    parser.add_argument("--version", action="version", version=f"zfxl {zfxl.__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        # An abbreviation that works today would break when an option is added.
        return commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)

    new = command("new", "write a calculated template, filled from your table, and print its results")
    new.add_argument("kind", choices=KINDS, metavar="KIND", help=", ".join(KINDS))
    new.add_argument("output", type=Path, metavar="OUT.xlsx")
    new.add_argument(
        "--from", dest="table", type=Path, metavar="TABLE", help="your table: CSV, text, .xlsx, .xls or .ods"
    )
    new.add_argument("--blank", action="store_true", help="start from the blank template, not the worked example")
    _add_reading_options(new)

    guided = command("import", "review how your table is read, and make a workbook beside it")
    guided.add_argument("table", type=Path, metavar="TABLE")
    guided.add_argument("--template", choices=PURPOSES, metavar="KIND", help="default: the one that zfxl proposes")
    guided.add_argument("--preview", action="store_true", help="show the review screen, and write nothing")
    guided.add_argument("--json", action="store_true", help="with --preview: print it as one JSON object")
    guided.set_defaults(usage_error=guided.error)
    _add_reading_options(guided)

    calc = command("calc", "recalculate a workbook that uses ZF_ formulas, and print its results")
    calc.add_argument("book", type=Path, metavar="BOOK.xlsx")
    calc.add_argument("-o", "--output", type=Path, metavar="OUT.xlsx", help="write the calculated copy here")
    calc.add_argument("--values", action="store_true", help="replace formulas by values in the copy, for sending")
    calc.set_defaults(usage_error=calc.error)

    for shared in (new, calc):
        shared.add_argument(
            "--set",
            type=_pair,
            action="append",
            default=[],
            metavar="NAME=VALUE",
            help="type a value into a named cell",
        )
        shared.add_argument("--json", action="store_true", help="print the named cells as one JSON object")
        shared.add_argument("--force", action="store_true", help="replace the output if it exists")

    report = command("report", "recalculate a template from its inputs and data, and write its PDF report")
    report.add_argument("book", type=Path, metavar="BOOK.xlsx")
    report.add_argument("-o", "--output", type=Path, metavar="OUT.pdf", help="default: beside the workbook")
    report.add_argument("--logo", type=Path, metavar="IMAGE", help="default: the logo from zfxl settings")
    report.add_argument("--paper", choices=("a4", "letter"), type=str.lower, help="default: that of your locale")

    verify = command("verify", "draw a PDF report again from its attached data, and compare the two")
    verify.add_argument("report", type=Path, metavar="REPORT.pdf")
    verify.add_argument("--copy", type=Path, metavar="OUT.pdf", help="also save the redrawn report")

    upgrade = command("upgrade", "write a template's inputs and data into a new workbook of the current format")
    upgrade.add_argument("book", type=Path, metavar="BOOK.xlsx")
    upgrade.add_argument("-o", "--output", type=Path, metavar="OUT.xlsx", help='default: "BOOK (upgraded).xlsx"')

    next_lot = command("next", "write a workbook for the next lot: the same requirement, and no test results")
    next_lot.add_argument("book", type=Path, metavar="BOOK.xlsx")
    next_lot.add_argument("-o", "--output", type=Path, metavar="OUT.xlsx", help='default: "BOOK (next lot).xlsx"')
    for writing in (report, verify, upgrade, next_lot):
        writing.add_argument("--force", action="store_true", help="replace the output if it exists")

    settings = command("settings", "show or set the company name and the logo of your PDF reports")
    settings.add_argument("--company", type=_text, metavar="NAME", help='"" removes it')
    settings.add_argument("--logo", metavar="IMAGE", help='a PNG or JPEG file; "" removes it')

    command("eval", "calculate one formula").add_argument("formula", type=_text, help='such as "=ZF_PLAN_N(0.9,0.95)"')

    addin = command("addin", "build the add-in file for this Python")
    addin.add_argument("host", choices=HOSTS)
    addin.add_argument("output", type=Path, metavar="OUT")
    addin.add_argument("--force", action="store_true", help="replace the output if it exists")
    for name, summary in (
        ("install", "set up the add-ins for this user"),
        ("uninstall", "remove the add-ins"),
        ("doctor", "check the installation, and explain how to fix any problem"),
    ):
        command(name, summary).add_argument("host", nargs="?", choices=HOSTS, help="default: all that are installed")
    return parser


def _add_reading_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("for a table that could be read two ways").add_argument
    add("--column", type=_pair, action="append", default=[], metavar="NAME=HEADING", help="say which column is which")
    add("--ignore", action="append", default=[], metavar="HEADING", help="leave a column out")
    add("--ignore-rest", action="store_true", help="confirm that no column that is not used matters")
    add(
        "--where",
        type=_pair,
        action="append",
        default=[],
        metavar="HEADING=VALUE",
        help="use only these rows; != leaves them out",
    )
    add("--other-rows", choices=("skip", "data"), help="what to do with rows that look like totals or statistics")
    for flag, meaning in (("--failed", "a failure"), ("--survived", "no failure")):
        add(flag, action="append", default=[], metavar="STATUS", help=f"this entry means {meaning}")
    add(
        "--rows",
        choices=("pooled", "series", "readouts", "separate", "periods", "durations"),
        help="how related rows are combined",
    )
    add("--counts", choices=("new", "cumulative", "passed"), help="what the counts at the read-outs of a test are")
    add("--sheet", metavar="NAME", help="the sheet that holds the table")
    add("--heading-row", type=_row_number, metavar="N", help="the row that holds the headings, or 0 for none")
    add("--range", type=str.upper, metavar="B3:F40", help="read only these cells")
    add(
        "--separator",
        choices=("tabs", "semicolons", "commas", "bars", "spaces", "wide-spaces"),
        help="what separates the columns of a text file",
    )
    add("--time-unit", type=_text, metavar="UNIT", help="the unit of the times, if the file does not state it")
    add("--dates", choices=("dmy", "mdy"), help="whether the day or the month comes first")
    add("--start", metavar="DATE", help="the date on which a repair log that has only dates began")
    add("--cut-off", metavar="DATE", help="the date up to which units with no end date were running")
    add("--decimal", choices=("point", "comma"), help="the table's decimal separator")
    add("--encoding", metavar="NAME", help="such as windows-1250")


def _row_number(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f'"{text}" is not the number of a row')
    return int(text)
