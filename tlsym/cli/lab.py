"""Copy the course to a folder of your own, and open it in JupyterLab."""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path

from tlsym.errors import require

FOLDERS = ("notebooks", "examples", "docs")
FIRST = "notebooks/00-contents.ipynb"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "folder", nargs="?", type=Path, default=Path("tlsym-course"), help="default: tlsym-course"
    )
    parser.add_argument(
        "--port", type=int, help="the port to serve on (default: the first free one from 8888)"
    )
    parser.add_argument("--no-browser", action="store_true", help="print the address, and open no browser")
    parser.add_argument("--copy-only", action="store_true", help="copy the course, and stop")


def _course() -> Path:
    """Where the course lies: inside an installed package, or beside the package in a clone."""
    package = Path(__file__).parents[1]
    return package / "course" if (package / "course").is_dir() else package.parent


def _files(course: Path) -> Iterator[Path]:
    for path in (
        path.relative_to(course) for folder in FOLDERS for path in sorted((course / folder).rglob("*"))
    ):
        if (course / path).is_file() and not any(part.startswith((".", "__")) for part in path.parts):
            yield path


def copy_course(folder: Path) -> str:
    """Copy what the folder lacks, leave all that it has, and say what was done."""
    from tlsym.files import write_file

    course, copied, kept = _course(), 0, 0
    for path in _files(course):
        data, target = (course / path).read_bytes(), folder / path
        if not os.path.lexists(target):
            write_file(target, data)
            copied += 1
        elif not target.is_file() or target.read_bytes() != data:
            kept += 1
    note = f" Kept {kept} of yours as you left them; delete one to get a fresh copy." if kept else ""
    return f"Copied {copied} files to {folder}.{note}" if copied else f"The course is in {folder}.{note}"


def server_options(args: Namespace) -> list[str]:
    """JupyterLab's options: on loopback only, with its own token."""
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    return [
        "--ip=127.0.0.1",
        f"--ServerApp.root_dir={args.folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{FIRST}",
        *([f"--port={args.port}"] if args.port else []),
        *(["--no-browser"] if args.no_browser else []),
        *(["--allow-root"] if is_root else []),
    ]


def run(args: Namespace) -> int:
    lab = None if args.copy_only else require("jupyterlab.labapp", "lab")
    print(copy_course(args.folder), flush=True)
    if lab:
        sys.argv[1:] = server_options(args)
        lab.main()
    return 0
