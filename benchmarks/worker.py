"""Answer one question from standard input. It uses only public calls, so any release can run it."""

import json
import sys
import time

import pqpart


def answer(question: dict) -> dict:
    graph = pqpart.Graph.from_edges(question["n"], question["edges"])
    options = {"time_limit": question["time_limit"], **question["options"]}
    started = time.perf_counter()
    if question["asks"] == "frontier":
        found = pqpart.frontier(graph, question["measure"], **options)
        seconds, points = time.perf_counter() - started, len(found.points)
        upper = points if found.complete else None
        return {"lower": points, "upper": upper, "seconds": seconds, "points": found.points}
    bounds = {"p" if question["asks"] == "q" else "q": question["given"]}
    result = pqpart.solve(graph, question["measure"], **bounds, polish=False, **options)
    seconds = time.perf_counter() - started
    reply = {"lower": result.lower_bound, "upper": result.upper_bound, "seconds": seconds}
    if question["certify"] and result.status == "optimal":
        proved = pqpart.solve(graph, question["measure"], **bounds, polish=False, certificate=True)
        claim = proved.certificate and pqpart.verify_certificate(graph, proved.certificate)
        reply["certificate"] = "verified" if claim else "too long"
    return reply | {"counts": result.counts}


if __name__ == "__main__":
    print(json.dumps(answer(json.load(sys.stdin))))
