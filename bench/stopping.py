"""How long `design` goes on after Ctrl-C."""

import os
import pty
import re
import signal
import subprocess
import time
from pathlib import Path

from runs import CASES, table

RUNS = [
    ("MID", ["--method", "sequential", "--gap", "0"], "routing and provisioning", 3.0),
    ("today/CONUS", [], "planning channels", 0.1),
    ("BIG", ["--catalogue", "coherent"], "planning channels", 2.0),
    ("BIG", [], "finding candidate paths", 0.1),
    ("BIG", [], "optimising", 0.2),
    ("BIG", [], "planning channels", 0.2),
    ("HUGE", [], "finding candidate paths", 1.0),
    ("HUGE", [], "optimising", 1.0),
]


def wait_for(terminal: int, stage: str) -> float:
    shown = ""
    while not re.search(stage, shown):
        shown += os.read(terminal, 4096).decode(errors="replace")
    return time.perf_counter()


def row(program: Path, scratch: Path, case: str, options: list[str], stage: str, after: float) -> list[str]:
    # The program names its stages only on a terminal.
    terminal, its_end = pty.openpty()
    command = [str(program), "design", str(CASES / case), *options, "--out", str(scratch)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=its_end) as process:
        os.close(its_end)
        wait_for(terminal, stage)
        time.sleep(after)
        process.send_signal(signal.SIGINT)
        pressed = time.perf_counter()
        planned = wait_for(terminal, "verifying")
        if process.wait() != 0:
            raise RuntimeError(f"{command} ended with {process.returncode}")
        written = time.perf_counter()
    os.close(terminal)
    name = f"{case} `{' '.join(options)}`" if options else case
    return [name, stage, f"{planned - pressed:.1f}", f"{written - planned:.1f}"]


def measure(program: Path, scratch: Path) -> str:
    headings = ["case", "stage", "until the design is whole (s)", "verifying and writing (s)"]
    return table(headings, [row(program, scratch, *run) for run in RUNS], text_columns=2)
