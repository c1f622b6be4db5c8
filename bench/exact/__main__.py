"""Ask `optimise` to prove the rows of a table in bench/, beside its peers."""

from __future__ import annotations

import argparse
import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pqpart
from bench.common.saved import Times, saved_times
from bench.exact.attempt import OWN, attempt
from bench.exact.report import Finding, certificate_lines, row_lines, summary_lines
from bench.exact.rows import Row, district_rows, exact_rows, kway_rows, published_rows, small_rows
from bench.peers.exact import available_peers

TABLES = "exact", "best", "kway-exact", "districts", "walshaw", "small"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench.exact", description=__doc__)
    add = parser.add_argument
    add("--table", choices=TABLES, help="by default exact, or with --published best")
    add("--graphs", type=Path, help="the folder of the published graphs")
    add("--published", type=Path, metavar="FOLDER", help="the other graphs of best and districts")
    add("--only", default="", metavar="REGEX", help="on the whole row, with a space between cells")
    add("--rename", type=int, default=1, metavar="SEED", help="shuffles the vertices")
    add("--time-limit", type=float, default=10, metavar="SECONDS", help="for each row and solver")
    add("--jobs", type=int, default=1, help="rows at a time")
    add("--certify", action="store_true", help="also write and verify each bound's certificate")
    add("--counts", action="store_true", help="print the work that each row took")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--peers", action="store_true", help="also run HiGHS, CP-SAT, and SCIP as $SCIP names it")
    add("--peers-from", type=Path, metavar="OUTPUT", help="take their times from a saved output")
    return parser.parse_args()


def rows_asked(arguments: argparse.Namespace) -> Iterator[Row]:
    only, graphs, others = arguments.only, arguments.graphs, arguments.published
    table = arguments.table or ("best" if others else "exact")
    if others is None and table in ("best", "districts"):
        raise SystemExit(f"{table}.tsv needs --published")
    if table == "small":
        return small_rows(only)
    if table == "districts":
        return district_rows(only, others)
    if graphs is None:
        raise SystemExit(f"{table}.tsv needs --graphs")
    if table == "best":
        return published_rows(only, graphs, others)
    return exact_rows(only, graphs) if table == "exact" else kway_rows(f"{table}.tsv", only, graphs)


def reused_times(output: Path, rows: list[Row], limit: float) -> dict[str, Times]:
    """The peers' times for each row, as they would have been under this time limit."""
    try:
        saved = dict(saved_times(output))
        [had] = re.findall(r"time limit: (\S+) s", output.read_text("utf-8"))
    except (OSError, ValueError) as error:
        raise SystemExit(f"cannot read {output} as an output of this command: {error}") from None
    if float(had) < limit:
        raise SystemExit(f"the peers of {output} had only {had} s; run them again with --peers")
    reused = {}
    for row in rows:
        times = {name: x for name, x in saved.get(row.name, {}).items() if name != OWN}
        if not times:
            raise SystemExit(f"{output} has no peers' times for {row.name}; run with --peers")
        reused[row.name] = {
            name: x if x is None or x <= limit else None for name, x in times.items()
        }
    return reused


def main() -> int:
    arguments = parse_arguments()
    limit, seed = arguments.time_limit, arguments.rename
    rows = list(rows_asked(arguments))
    if not rows:
        raise SystemExit("no row matches")
    solvers = [OWN, *(available_peers(has_k=rows[0].k is not None) if arguments.peers else ())]
    reused = reused_times(arguments.peers_from, rows, limit) if arguments.peers_from else {}

    def examine(row: Row) -> Finding:
        attempts = {
            name: attempt(name, row, seed, limit, certify=arguments.certify and name == OWN)
            for name in solvers
        }
        times = {name: each.proof_seconds(limit) for name, each in attempts.items()}
        return Finding(row, attempts, times | reused.get(row.name, {}))

    print(f"# compiled: {pqpart.is_compiled()}; time limit: {limit:g} s; renamed by {seed}")
    columns = *solvers, *reused.get(rows[0].name, ())
    print("question", "bound", "value", "verdict", *columns, sep="\t", flush=True)
    findings = []
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for finding in pool.map(examine, rows):
            findings.append(finding)
            print(*row_lines(finding, with_counts=arguments.counts), sep="\n", flush=True)
    print(*summary_lines(findings), sep="\n")
    if arguments.certify:
        print(*certificate_lines(findings), sep="\n")
    return int(any(each.conflicts or each.own.fault for each in findings))


if __name__ == "__main__":
    raise SystemExit(main())
