"""Write a worked solution to each problem file."""

import json
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from tlsym.cli import output
from tlsym.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument("--model", help="use this model of the line, whatever the file says")
    parser.add_argument("--compare", action="store_true", help="set all the models side by side")
    parser.add_argument(
        "--digits", type=int, default=4, metavar="N", help="significant figures shown (default: 4)"
    )
    parser.add_argument("--json", action="store_true", help="print the results, one JSON object to a line")
    output.add_arguments(parser)


def run(args: Namespace) -> int:
    from tlsym.documents.model import Block, Document
    from tlsym.solver import solve

    as_json = args.json or output.chosen_format(args) == "json"
    records: list[dict[str, object]] = []
    blocks: list[Block] = []
    status = 0
    for file in args.files:
        try:
            solution = solve(Path(file), model=args.model, digits=args.digits, compare=args.compare)
            if as_json:
                records += [{"file": file, **record} for record in solution.records()]
            else:
                blocks += solution.document().blocks
        except InputError as error:
            status = 2
            records.append({"file": file, "error": str(error)})
            if not as_json:
                print(f"{file}: {error}" if repr(file) not in error.message else error, file=sys.stderr)
    if as_json:
        output.write_text("".join(json.dumps(record, ensure_ascii=False) + "\n" for record in records), args)
    elif blocks:
        output.write(Document(tuple(blocks)), args)
    return status
