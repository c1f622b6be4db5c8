"""Print a table of least total cuts, in which every number is one that the checker has verified.

Usage: python table.py rows.csv. Each row names a graph, a measure, p and a certificate.
"""

import csv
import gzip
import json
import sys
from pathlib import Path

import pqpart


def verdict_on(row):
    """The question comes from the row, and nothing of it from the certificate."""
    graph = pqpart.read_graph(row["graph"])
    certificate = json.loads(gzip.decompress(Path(row["certificate"]).read_bytes()))
    question = {"measure": row["measure"], "p": json.loads(row["p"]), "objective": "total-cut"}
    return pqpart.verify(graph, certificate, **question, strict=True)


def main(path):
    print("| Graph | Measure | p | Total cut | Lower bound | Optimal |")
    print("|---|---|--:|--:|--:|---|")
    for row in csv.DictReader(Path(path).read_text("utf-8-sig").splitlines()):
        verdict = verdict_on(row)
        if not verdict.verified:
            sys.exit(f"{row['certificate']}: {verdict}")
        proved = "yes" if verdict.status == "optimal" else "not proved"
        numbers = verdict.objective_value, verdict.objective_bound
        cells = row["graph"], row["measure"], row["p"], *numbers, proved
        print(f"| {' | '.join(map(str, cells))} |")


if __name__ == "__main__":
    main(sys.argv[1])
