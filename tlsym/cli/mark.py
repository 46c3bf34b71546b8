"""Mark a class's answers, with a reason for each mark."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from tlsym.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="the folder that 'tlsym exam' wrote")
    parser.add_argument("sheet", type=Path, metavar="SHEET", help="the students' answers, as CSV")
    parser.add_argument(
        "--out",
        "-o",
        type=Path,
        metavar="FILE",
        help="where the marks go (default: SHEET-marks.csv, beside the sheet)",
    )
    parser.add_argument("--force", action="store_true", help="replace that file if it exists")


def run(args: Namespace) -> int:
    from tlsym.exams import mark

    folder, sheet = (args.sheet, args.folder) if args.sheet.is_dir() else (args.folder, args.sheet)
    out = args.out or sheet.parent / f"{sheet.stem}-marks.csv"
    if out.resolve() == sheet.resolve():
        raise InputError("the marks would replace the students' answers; name another file.")
    marks = mark(folder, sheet)
    marks.write(out, force=args.force)
    print(marks, f"Each mark and its reason is in {out}.", sep="\n\n")
    return 0
