"""Give each row's certificate to `pqcheck` and to the Python checker, and compare their costs.

Times are of the CPU. `pqcheck` and `pqpart verify` are whole commands, which read both files.
`checker` is only the call in Python that parses the certificate and checks it.
"""

from __future__ import annotations

import argparse
import json
import os
import re
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import geometric_mean
from typing import Any, NamedTuple

import networkx as nx

import pqpart
from bench.common.graphs import TABLES, numbered
from bench.common.questions import from_suite
from bench.exact.rows import exact_rows, kway_rows
from pqpart.core.instance import Instance
from pqpart.formats.objects.convert import as_graph
from pqpart.outputs.json_answer import answer_text
from pqpart.outputs.json_instance import instance_fields

VERDICTS = {0: "verified", 1: "rejected", 2: "bad input", 3: "not covered"}


class Cost(NamedTuple):
    """How one command ended, and what it took."""

    verdict: str
    seconds: float
    megabytes: float


def questions(table: str, graphs: Path) -> Iterator[tuple[str, nx.Graph[int], dict[str, Any]]]:
    """Each row's name, graph and question."""
    if table == "suite":
        for x in from_suite(TABLES / "suite.tsv", graphs, ""):
            yield f"{x.name} {x.measure} {x.p}", x.graph, {"measure": x.measure, "p": x.p}
        return
    for row in (
        exact_rows("", graphs) if table == "exact" else kway_rows(f"{table}.tsv", "", graphs)
    ):
        keys = "measure", "p", "q", "objective", "k"
        yield row.name, row.graph, {key: getattr(row, key) for key in keys}


def write_files(graph: nx.Graph[int], asked: dict[str, Any], paths: list[Path]) -> None:
    """A best partition gets 10 s, and its certificate proves the bound reached by then."""
    own = as_graph(numbered(graph))
    if "objective" in asked:
        result = pqpart.optimise(own, **asked, exact=True, time_limit=10, certificate=True)
    else:
        result = pqpart.solve(own, **asked, certificate=True)
    if result.certificate is None:
        raise SystemExit(f"{paths[1]}: the proof is too long for a certificate")
    paths[0].write_text(json.dumps(instance_fields(Instance(own, **asked))), "utf-8")
    paths[1].write_text(answer_text(result.certificate), "utf-8")


def in_own_process(function: Callable[..., Any], *arguments: Any) -> Any:
    """A command's peak memory includes that of the process that starts it, so this stays small."""
    with ProcessPoolExecutor(1) as pool:
        return pool.submit(function, *arguments).result()


def cost_of(*command: str | Path) -> Cost:
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    verdict = VERDICTS.get(os.waitstatus_to_exitcode(status), "crashed")
    return Cost(verdict, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1000)


def checker_seconds(instance: Path, certificate: Path) -> float:
    """A quick call is made twice, as the first also imports the checker."""
    graph, text = pqpart.read_graph(instance), certificate.read_text("utf-8")
    for _ in range(2):
        started = time.process_time()
        pqpart.verify_certificate(graph, json.loads(text))
        if (seconds := time.process_time() - started) > 2:
            break
    return seconds


def measure(table: str, arguments: argparse.Namespace) -> None:
    verdicts, of_command, of_checker, megabytes = Counter[str](), [], [], 0.0
    for name, graph, asked in questions(table, arguments.graphs):
        if not re.search(arguments.only, name):
            continue
        stem = re.sub(r"\W+", "-", f"{table} {name}")
        paths = [arguments.folder / f"{stem}.{kind}.json" for kind in ("instance", "certificate")]
        if not paths[1].exists():
            in_own_process(write_files, graph, asked, paths)
        proved = cost_of(arguments.pqcheck, *paths)
        verdicts[proved.verdict] += 1
        if proved.verdict != "verified":
            print(table, name, proved.verdict, sep="\t", flush=True)
            continue
        command = cost_of(Path(sys.executable).with_name("pqpart"), "verify", *paths, "--strict")
        if command.verdict != "verified":
            raise SystemExit(f"{paths[1]}: pqcheck verifies it, and pqpart verify does not")
        seconds = proved.seconds, command.seconds, in_own_process(checker_seconds, *paths)
        of_command.append(seconds[0] / seconds[1])
        of_checker.append(seconds[0] / seconds[2])
        megabytes = max(megabytes, proved.megabytes)
        print(table, name, proved.verdict, *(f"{x:.3g}" for x in seconds), sep="\t", flush=True)
    print(f"# {table}:", ", ".join(f"{count} {verdict}" for verdict, count in verdicts.items()))
    for other, ratios in (("pqpart verify", of_command), ("checker", of_checker)) * bool(
        of_command
    ):
        print(f"# pqcheck ÷ {other}: mean {geometric_mean(ratios):.2f}, most {max(ratios):.2f}")
    print(f"# pqcheck's memory: at most {megabytes:,.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.proved", description=__doc__)
    add = parser.add_argument
    add("--graphs", type=Path, required=True, help="the folder of the published graphs")
    add("--pqcheck", type=Path, default=Path("build/pqcheck"), help="what `make pqcheck` builds")
    add("--folder", type=Path, default=Path("build/certificates"), help="files there are reused")
    add("--tables", default="suite,exact,kway-exact")
    add("--only", default="", metavar="REGEX", help="only the rows whose name matches")
    arguments = parser.parse_args()
    if not arguments.pqcheck.exists():
        raise SystemExit(f"there is no {arguments.pqcheck}; run `make pqcheck`")
    arguments.folder.mkdir(parents=True, exist_ok=True)
    print("table", "row", "verdict", "pqcheck", "pqpart verify", "checker", sep="\t")
    for table in arguments.tables.split(","):
        measure(table, arguments)


if __name__ == "__main__":
    main()
