"""Where a document goes: the options that ``solve`` and ``derive`` share."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from tlsym.errors import InputError

if TYPE_CHECKING:
    from tlsym.documents.model import Document

_SPELLINGS = {"txt": "text", "markdown": "md", "latex": "tex", "htm": "html"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--format", help="text, md, tex, html, docx or pdf (default: by the ending of --out, or text)"
    )
    parser.add_argument("--out", "-o", type=Path, metavar="FILE", help="write to this file")
    parser.add_argument("--force", action="store_true", help="replace that file if it exists")


def chosen_format(args: Namespace) -> str:
    """The format asked for, by its own name."""
    typed = (args.format or (args.out and args.out.suffix[1:]) or "text").lower()
    return _SPELLINGS.get(typed, typed)


def write(document: "Document", args: Namespace) -> None:
    """Print the document, or write it and any figures of its own beside it."""
    from tlsym.documents import files, render
    from tlsym.files import refuse_existing, write_file

    format = chosen_format(args)
    if args.out is None:
        if format in ("pdf", "docx"):
            raise InputError(f"{format} cannot be printed here; name a file, as in --out solution.{format}.")
        sys.stdout.write(render(document.without_images() if format == "md" else document, format).decode())
        return
    main, *figures = files(document, format, args.out.stem).items()
    targets = {args.out: main[1]} | {args.out.with_name(name): data for name, data in figures}
    for target in targets if not args.force else ():
        refuse_existing(target)
    for target, data in targets.items():
        write_file(target, data, force=args.force)


def write_text(text: str, args: Namespace) -> None:
    """Print the text, or write it to the file."""
    from tlsym.files import write_file

    if args.out is None:
        sys.stdout.write(text)
    else:
        write_file(args.out, text, force=args.force)
