"""Time `pqpart solve` on the karate club, as a whole process, beside a bare import of networkx."""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx

RUNS = 21


def seconds(command: list[str]) -> float:
    # An installed package has its bytecode, so a checkout must be allowed to write its own.
    environment = {key: x for key, x in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}
    started = time.perf_counter()
    subprocess.run(command, capture_output=True, check=True, env=environment)
    return time.perf_counter() - started


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        karate = Path(folder, "karate.txt")
        nx.write_edgelist(nx.karate_club_graph(), karate, data=False)
        solve = [str(Path(sys.executable).with_name("pqpart")), "solve", str(karate), "-p", "20"]
        pairs = [
            (seconds(solve), seconds([sys.executable, "-c", "import networkx"]))
            for _ in range(RUNS)
        ]
    ours, theirs = map(statistics.median, zip(*pairs, strict=True))
    print(f"pqpart solve {ours:.3f} s, import networkx {theirs:.3f} s: ratio {ours / theirs:.2f}")


if __name__ == "__main__":
    main()
