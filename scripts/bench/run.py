"""Times cliffrepl beside Sage, kingdon and galgebra, and prints the tables as Markdown.

Every repetition runs in a new process, so nothing is remembered. Times are CPU seconds.
"""

import argparse
import json
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import ours
from maple_text import SCRIPTS
from peers import PEERS
from products import PRODUCTS, Numbers

_UNIT_WORKLOAD = "diagonal-8"
_PAPER = ("the whole paper", 2)
# A system that has spent this long on a workload does not repeat it.
_ENOUGH_SECONDS = 15

Run = dict[str, Any]


class Timing(NamedTuple):
    seconds: float
    printing: float
    megabytes: float
    numbers: Numbers

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def run_once(system: str, workload: str, limit: int) -> Run | str:
    """What was measured, or why nothing was. A fault in cliffrepl ends the benchmark."""
    command = [sys.executable, str(Path(__file__).with_name("worker.py")), system, workload]
    try:
        timeout = limit if system in PEERS else None
        done = subprocess.run(command, capture_output=True, text=True, timeout=timeout)
    except subprocess.TimeoutExpired:
        return f"over {limit} s"
    if done.returncode:
        print(f"{system} failed on {workload}: {done.stderr[-300:]}", file=sys.stderr)
        return "failed" if system in PEERS else sys.exit(1)
    return json.loads(done.stdout.splitlines()[-1])


def medians(runs: list[Run]) -> Timing:
    numbers = {int(blade): n for blade, n in runs[0].get("numbers", {}).items() if n}
    keys = ("seconds", "printing", "megabytes")
    return Timing(*(median(run.get(key, 0) for run in runs) for key in keys), numbers)


def timings(
    systems: list[str], workload: str, options: argparse.Namespace
) -> dict[str, Timing | str]:
    """The systems take turns, so that a busy spell of the machine slows them alike."""
    runs: dict[str, list[Run]] = {system: [] for system in systems}
    failures: dict[str, str] = {}
    for system in systems * options.repeat:
        if system in failures or sum(run["seconds"] for run in runs[system]) > _ENOUGH_SECONDS:
            continue
        if isinstance(run := run_once(system, workload, options.limit), str):
            failures[system] = run
        else:
            runs[system].append(run)
    return {system: failures.get(system) or medians(runs[system]) for system in systems}


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def compare_products(options: argparse.Namespace) -> float | None:
    """Prints the first table, and returns S if it was measured."""
    heading("product", "cliffrepl", *options.peers, "against sage", "target", "print / compute")
    unit = None
    for name in (name for name in PRODUCTS if name in options.workloads):
        product = PRODUCTS[name]
        able = [peer for peer in options.peers if product.is_diagonal or peer != "kingdon"]
        measured = timings(["cliffrepl", *able], name, options)
        mine = measured["cliffrepl"]
        theirs = {peer: measured.get(peer, "n/a") for peer in options.peers}
        for peer, result in theirs.items():
            other_basis = peer == "sage" and not product.is_diagonal
            expected = ours.in_clifford_basis(product) if other_basis else mine.numbers
            if isinstance(result, Timing) and result.numbers != expected:
                sys.exit(f"{peer} and cliffrepl disagree on {name}")
        sage = theirs.get("sage")
        ratio = f"{sage.seconds / mine.seconds:.1f}x" if isinstance(sage, Timing) else "-"
        if name == _UNIT_WORKLOAD and isinstance(sage, Timing):
            unit = sage.seconds
        printing = f"{mine.printing / mine.seconds:.1f}"
        row(product.title, mine, *theirs.values(), ratio, f"{product.target}x", printing)
    return unit


def time_scripts(options: argparse.Namespace, unit: float | None) -> None:
    heading("workload", "cliffrepl", "in S", "target")
    for name, (title, target, *_) in {"paper": _PAPER, **SCRIPTS}.items():
        if name in options.workloads:
            mine = timings(["cliffrepl"], name, options)["cliffrepl"]
            row(title, mine, f"{mine.seconds / unit:.2g}" if unit else "-", target or "-")


def time_start() -> None:
    def wall_time(*arguments: str) -> float:
        start = time.perf_counter()
        subprocess.run([sys.executable, *arguments], capture_output=True, check=True)
        return time.perf_counter() - start

    pairs = [
        (wall_time("-m", "cliffrepl", "-c", "1;"), wall_time("-c", "import sympy"))
        for _ in range(11)
    ]
    mine, floor = map(median, zip(*pairs, strict=True))
    print(f"\nStart-up: {mine:.2f} s, {mine / floor:.2f} times `import sympy` (target 1.5).")


def main() -> None:
    everything = [*PRODUCTS, "paper", *SCRIPTS, "start"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--workloads", nargs="+", choices=everything, default=everything)
    parser.add_argument("--peers", nargs="*", choices=PEERS, default=list(PEERS))
    parser.add_argument("--repeat", type=int, default=9)
    parser.add_argument("--limit", type=int, default=40, help="seconds for a peer's process")
    options = parser.parse_args()
    time_scripts(options, compare_products(options))
    if "start" in options.workloads:
        time_start()


if __name__ == "__main__":
    main()
