"""Check hand algebra: find the first wrong line, and name the slip."""

import json
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from tlsym.checker import check
from tlsym.checker.magic import add_options
from tlsym.errors import InputError

_STATUS = {"unreadable": 2, "wrong": 1}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="a .txt, .md or .tex file")
    add_options(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object for each statement")


def run(args: Namespace) -> int:
    return max(_check(path, args) for path in args.files)


def _check(path: Path, args: Namespace) -> int:
    """Report on one file; a file that cannot be read does not stop the rest."""
    try:
        report = check(path, model=args.model, problem=args.problem, part=args.part, hint_only=args.hint_only)
        if not report:
            raise InputError("there is no equation in it; write one statement on each line.")
    except InputError as error:
        if args.json:
            print(json.dumps({"file": str(path), "error": str(error)}, ensure_ascii=False))
        else:
            print(f"tlsym: {path}: {error}", file=sys.stderr)
        return 2
    if args.json:
        for verdict in report:
            print(json.dumps({"file": str(path), **verdict.record()}, ensure_ascii=False))
    else:
        print(f"{path}\n\n{report!r}\n" if len(args.files) > 1 else repr(report))
    return max(_STATUS.get(verdict.verdict, 0) for verdict in report)
