"""How long the sample final takes in every format, for a class and for ten classes.

Run it from the root of the repository: ``python benchmarks/exam.py [VARIANTS ...]``.
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

FINAL = Path(__file__).parents[1] / "examples" / "exams" / "final.yaml"


def measured(variants: int) -> tuple[float, float, int]:
    """The command's seconds on the clock and of processor time (0 on Windows), and the bytes that it writes."""
    with TemporaryDirectory() as folder:
        options = ["--variants", str(variants), "--format", "pdf,docx,html,tex,moodle", "--out", folder]
        start, before = time.perf_counter(), os.times()
        subprocess.run(
            [sys.executable, "-m", "tlsym", "exam", FINAL, *options], check=True, capture_output=True
        )
        seconds = time.perf_counter() - start
        busy = sum(os.times()[2:4]) - sum(before[2:4])
        return seconds, busy, sum(path.stat().st_size for path in Path(folder).rglob("*") if path.is_file())


def main() -> None:
    times = []
    print("variants  seconds  CPU seconds  against the first  MB written")
    for variants in map(int, sys.argv[1:] or ["30", "300"]):
        seconds, busy, size = measured(variants)
        times.append(seconds)
        print(
            f"{variants:8}  {seconds:7.1f}  {busy:11.1f}  {seconds / times[0]:17.1f}  {size / 1e6:10.0f}",
            flush=True,
        )


if __name__ == "__main__":
    main()
