"""For each test in the checker, a certificate that fails that test first."""

import ast
import sys
import traceback
from pathlib import Path

import pytest

from pqoracle import checker, claims
from pqoracle.checker import NamedGraph, Rejected, check_certificate
from pqoracle.checker.best import pairs
from pqoracle.checker.best.parts import Part, Whole
from pqoracle.checker.best.pricing import Pricing
from pqoracle.checker.best.tree import read_duals

# The triangles 012 and 345, joined by the edge 23.
EDGES = [(0, 1, 1), (0, 2, 1), (1, 2, 1), (2, 3, 1), (3, 4, 1), (3, 5, 1), (4, 5, 1)]
GRAPH = NamedGraph(list("012345"), EDGES, None, 1)
FLOW = ["flow", "size", 1, 1]
PRICE = ["price", "size", 1, 1]
STEPS = [["room"], ["gain"]]
EVERYONE, OTHERS, LEAF = list(range(6)), [0, 1, 3, 4, 5], ["profit"]


def certificate(steps=STEPS, kind="search", graph=GRAPH.digest, **changes):
    return {
        "format": 1,
        "status": "optimal",
        "measure": "size",
        "p": 3,
        "q": 1,
        "minimised": "q",
        "clusters": [list("012"), list("345")],
        "blocker": "2",
        "lower_bound": 1,
        "upper_bound": 1,
        "proof": {"kind": kind, "graph": graph, "steps": steps},
    } | changes


def no(*steps, **changes):
    """The false claim that no three vertices around 2 have a cut of 1."""
    fields = {"status": "no", "minimised": None, "lower_bound": 2, "upper_bound": None}
    fields["clusters"] = None
    return certificate(list(steps), **fields | changes)


def best(**changes):
    fields = {"minimised": None, "blocker": None, "lower_bound": 0, "objective": "total-cut"}
    return certificate([], **fields | {"objective_value": 1, "objective_bound": 1} | changes)


def bound(*tree, twins=(), parts=((EVERYONE, -6, 1),), **changes):
    """The true claim that clusters of three cut an edge, with q too large to bind."""
    steps = [["parts", [*twins], [*map(list, parts)]], *tree]
    proof = {"kind": "branch-and-price", "version": 4, "graph": GRAPH.digest, "steps": steps}
    return best(**{"q": 7, "proof": proof} | changes)


def trees(*packed, name="size", unit=1, **changes):
    """The same claim by trees. The edges 0, 2 and 3 are a path of four vertices from 0."""
    steps = [["trees", name, unit, [*map(list, packed)]]]
    return bound(proof=COUNTED | {"steps": steps}, **changes)


def duals(*search, values=(-1,) * 6, bonus=0, cuts=()):
    """The search begins at the root 2, with 0 and 1 free. Every other root is a leaf."""
    return ["duals", [*values], bonus, [*cuts], [LEAF, LEAF, *(search or [LEAF]), *[LEAF] * 3]]


def listed(step):
    """The step comes after a list of all connected clusters."""
    part = Part(Whole(GRAPH.problem("size", 3, 7), "total-cut"), EVERYONE, 1)
    pricing, search = Pricing(part, [], read_duals(EVERYONE, [-3] * 6, 0, []), -11), []
    for _ in pricing.roots():
        while pricing.stack:
            search.append(min(pricing.node.free, default=LEAF))
            pricing.take(search[-1])
    return bound(["duals", [-3] * 6, 0, [], search], step)


def split(*pieces):
    return listed(["split", [*map(list, pieces)]])


ALONE = {"p": 1, "clusters": [[v] for v in "012345"], "upper_bound": 7}
COUNT = {"objective": "clusters", "objective_value": 2, "objective_bound": 2}
COUNTED = bound()["proof"] | {"steps": []}
COUNTING = {"kind": "counting", "version": 6, "graph": GRAPH.digest, "steps": []}
HOSTS = {"x": {"size": 3}, "y": {"size": 3}}


def counted(**changes):
    """The claim that counting rules a partition out."""
    return no(**{"format": 3, "blocker": None, "proof": COUNTING} | changes)


def named(**changes):
    return certificate(**{"format": 3, "blocks": HOSTS, "cluster_names": ["x", "y"]} | changes)


def assigned(*steps, version=6, **changes):
    """The claim of `bound`, by assignments."""
    proof = {"kind": "assignments", "version": version, "graph": GRAPH.digest, "steps": [*steps]}
    return bound(proof=proof, **changes)


def parted(*steps):
    """The steps come where 0 and 3 are in different clusters, and q is 1."""
    return assigned(FIRST, ["branch", 3, [1, 0]], *steps, q=1)


def paired(*rows, unit=0, **changes):
    """The true claim that one cluster is too few, by rows on pairs."""
    return assigned(["pairs", unit, [*rows]], **COUNT | changes)


SQUARE, FULLEST = ["square", 1, EVERYONE, [1] * 6], ["fullest", 1, "size"]
FIRST, TREE, TOTAL = ["branch", 0, [0]], ["tree", "size", 0, [0, 2, 3]], ["total", 1, [0], [1]]
ASSIGNMENT_CASES = [
    ("does not go with its kind", assigned(TREE, TOTAL, version=5)),
    ("after its last leaf", assigned(TREE, TOTAL, TOTAL)),
    ("leaves a node open", assigned(TREE, FIRST, ["branch", 1, [0, 1]], TOTAL)),
    ("a limit on a sum", assigned(["tree", "memory", 0, [0, 2, 3]], TOTAL)),
    ("needs a free vertex", assigned(FIRST, ["branch", 0, [0, 1]])),
    ("list each cluster", assigned(FIRST, ["branch", 1, [0]])),
    ("list each cluster", assigned(FIRST, ["branch", 1, [0, 0]])),
    ("within the limits", assigned(["exceeded"])),
    ("within the limits", assigned(FIRST, ["exceeded"])),
    ("counting does not close", assigned(["short"], format=3, k=2, min_size=3)),
    ("rows prove too little", assigned(["tree", "size", 0, [0, 2]], TOTAL)),
    ("rows prove too little", assigned(FIRST, ["steiner", 0, [0, 2, 3]], TOTAL)),
    ("does not hold at its node", assigned(FIRST, ["branch", 1, [1, 0]], TREE, TOTAL, TOTAL)),
    ("needs one weight", assigned(TREE, ["total", 1, [0], []])),
    ("not in use", parted(["cut", 2, 1, [], []])),
    ("does not start from", parted(TREE, ["cut", 1, 1, [0], [1]])),
    ("above q", parted(["steiner", 0, [1, 3]], ["cut", 1, 1, [0], [1]])),
    ("on pairs prove too little", paired(FULLEST)),
    (
        "at most 6 vertices",
        assigned(["pairs", 1, []], format=3, blocks=HOSTS, cluster_names=["x", "y"]),
    ),
    ("need a cluster", paired(SQUARE, FULLEST, status="yes", objective_bound=1)),
    ("a unit from 0", paired(SQUARE, FULLEST, unit=-1)),
    ("on pairs is malformed", paired(SQUARE, FULLEST, 1)),
    ("on pairs is malformed", paired(SQUARE, FULLEST, ["cube", 1])),
    ("a weight from 0", paired(SQUARE, FULLEST, ["sum", -1, "size", 0])),
    ("an integer for each", paired(["square", 1, EVERYONE, [1.0] * 6], FULLEST)),
    ("counts misses", paired(SQUARE, FULLEST, ["misses", 0, 0])),
    ("counts missing edges", paired(SQUARE, FULLEST, ["nonedges", 0])),
    ("a row needs a limit on a sum", paired(SQUARE, ["fullest", 1, "memory"])),
    ("a vertex that the graph lacks", paired(SQUARE, FULLEST, ["sum", 0, "size", -1])),
    ("too many vertices", paired(SQUARE, FULLEST, ["square", 0, [0] * 7, [1] * 7])),
]
COUNT_CASES = [
    ("counting does not rule", counted(k=2)),
    ("counting does not rule", counted(min_size=3)),
    ("counting does not rule", counted(k=6, p=1, q=7, lower_bound=8)),
    ("counting does not rule", counted(k=1, proof=COUNTING | {"steps": [["room"]]})),
    ("its format is not 3", counted(k=1, format=2)),
    ("no whole number from 1", counted(k=True)),
    ("no whole number from 1", counted(max_k=0)),
    ("only with a whole partition", no(["room"], format=3, k=2, vertex="2")),
    ("fixed vertices are malformed", named(fixed={"0": 1})),
    ("a cluster that it lacks", named(fixed={"0": "z"})),
    ("not that of the named ones", named(max_k=1)),
    ("take only sums", named(limits={"nondeg": 2})),
    ("cannot be counted", bound(format=3, blocks=HOSTS, **COUNT)),
    ("its question does not", named(blocks=None)),
    ("a name of their own", named(cluster_names=["x", "x"])),
    ("a name of their own", named(cluster_names=None)),
    ("is in another cluster", named(blocks=None, fixed={"0": "y", "5": "x"})),
    ("no cluster is named", named(cluster_names=["x", "z"])),
    ("not valid (together)", named(fixed={"0": "y"})),
    ("not valid (limit)", named(blocks=HOSTS | {"y": {"size": 2}})),
    ("not valid (count)", certificate(format=3, k=3)),
]
BOUND_CASES = [
    ("prove too little", trees((1, 0, [0, 2]))),
    ("prove too little", trees((2, 0, [0, 2, 3]))),
    ("to a new vertex", trees((1, 0, [0, 2, 1]))),
    ("to a new vertex", trees((1, 0, [0, 3, 4]))),
    ("the graph lacks", trees((1, 0, [0, 2, 7]))),
    ("the graph lacks", trees((1, 4, [-1, 5, 3]))),
    ("a weight from 0", trees((-1, 0, [0]))),
    ("needs a root", trees((1, 6, []))),
    ("a positive unit", trees((1, 0, [0, 2, 3]), unit=0)),
    ("by a sum", trees((1, 0, [0, 2, 3]), name="memory")),
    (
        "by a sum",
        trees((1, 0, [0, 2, 3]), objective="clusters", objective_value=2, objective_bound=2),
    ),
    ("not one of a bound", best()),
    ("not one of a bound", bound(duals(), proof=COUNTED | {"steps": None})),
    ("not go with its kind", bound(proof=COUNTED | {"version": 3})),
    ("not go with its kind", certificate(proof=certificate()["proof"] | {"version": 4})),
    ("unknown kind of proof", bound(duals(), lower_bound=1, blocker="2")),
    ("not one of a bound", best(lower_bound=1, blocker="2", proof=certificate()["proof"])),
    (
        "counting does not",
        bound(proof=COUNTED, **ALONE | {"p": 3} | {"objective_value": 7, "objective_bound": 7}),
    ),
    ("missing or malformed", bound()),
    ("missing or malformed", bound(duals(), parts=[(EVERYONE, -6, True)])),
    ("missing or malformed", bound(["split", [[EVERYONE, -6]]])),
    ("missing or malformed", bound(duals(["cut"]))),
    ("missing or malformed", bound(duals(["profit", [], [], []]))),
    ("distinct, known", bound(parts=[(EVERYONE, -6, 1), ([0], 0, 1)])),
    ("distinct, known", bound(["pair", 0, 0])),
    ("distinct, known", bound(["pair", 0, 6])),
    ("distinct, known", bound(duals(["weak", 0]))),
    ("distinct, known", bound(duals(["profit", [[0, 1], [0]]]))),
    ("distinct, known", bound(duals(["profit", [0]]))),
    ("distinct, known", bound(duals(cuts=[[[0, 0], 2, 1]]))),
    ("a vertex, and a scale", bound(duals(), parts=[(EVERYONE, -6, 0)])),
    ("a vertex, and a scale", bound(duals(), parts=[(EVERYONE, -6, 1), ([], 0, 1)])),
    ("twins differ", bound(twins=[[[0, 1], 2]])),
    ("twins differ", bound(twins=[[[], 0]])),
    ("twins differ", bound(twins=[[[0], 1]], format=2, together=[["0", "1"]])),
    ("has room", bound(twins=[[[0], 0]])),
    (
        "only the total cut",
        bound(twins=[[[0], 0]], **ALONE | COUNT | {"objective_value": 6, "objective_bound": 6}),
    ),
    ("not independent", bound(parts=[([0, 1, 2], -3, 1), ([3, 4, 5], -3, 1)])),
    ("not independent", bound(parts=[([0, 1, 2], 1, 1), ([3, 4, 5], 1, 1)], **COUNT)),
    ("its parts add up", bound(parts=[(EVERYONE, -7, 1)])),
    ("it goes on after", bound(duals(), duals())),
    ("missing or malformed", bound(["pair", 0, 1], duals())),
    ("a split loses", split(([0, 1, 2], -3))),
    ("a split add up", split((EVERYONE, -7))),
    ("goes through a cluster", split(([0, 1, 2], -3), ([3, 4, 5], -3))),
    ("an integer for each", bound(duals(values=[-1] * 5))),
    ("an integer for each", bound(duals(values=[-1.0] * 6))),
    ("a bonus from 0", bound(duals(bonus=-1))),
    ("a positive k", bound(duals(cuts=[[[0, 1], 0, 1]]))),
    ("a penalty from 0", bound(duals(cuts=[[[0, 1], 2, -1]]))),
    ("costs less than its duals", listed(duals(values=[-1, -1, -1, -1, -1, 0]))),
    ("search goes on", bound(duals(LEAF, LEAF))),
    ("admits no newcomer", bound(duals(2))),
    ("admits no newcomer", bound(duals(-1))),
    ("a drop may lose", bound(duals(["drop", [0]]))),
    ("may hold a cluster", bound(duals(["weak", 2]))),
    ("may hold a cluster", bound(duals(values=[-1, -1, 0, -1, -1, -1]))),
    ("may hold a cluster", bound(duals(values=[-1, -1, 9**2000, -1, -1, -(9**2000)]))),
    ("not part of an edge", bound(duals(["profit", [], [1025]]))),
    ("not part of an edge", bound(duals(["profit", [], [7 * 2048]]))),
]
CASES = [
    *BOUND_CASES,
    *ASSIGNMENT_CASES,
    *COUNT_CASES,
    ("it has no proof", certificate(proof=None)),
    ("its format is not 1", certificate(format=4)),
    ("made for another graph", certificate(graph="0" * 64)),
    ("question is malformed", certificate(measure="girth")),
    ("finer than a weight", certificate(p=3.5)),
    ("question is malformed", certificate(minimised="n")),
    ("finer than a weight", certificate(minimised="p", lower_bound=0.5)),
    ("must be a number", certificate(lower_bound=float("nan"))),
    ("must be a number", certificate(lower_bound="1")),
    ("finer than a weight", certificate(q=1.5, lower_bound=1.5, upper_bound=1.5)),
    ("not valid (cut)", certificate(status="yes", minimised=None, q=0)),
    ("q is not refuted", no(*STEPS, lower_bound=1)),
    ("its value is not its bound", certificate(q=2)),
    ("its value is not its bound", certificate(minimised="p")),
    ("status does not fit", certificate(status="no")),
    ("status does not fit", certificate(minimised=None)),
    ("the bounds do not meet", certificate(q=2, upper_bound=2)),
    ("blocker is not the vertex", certificate(vertex="0")),
    ("claims nothing", no(status="unknown", lower_bound=0)),
    ("leaves no vertex unclustered", certificate(admitting_q={"2": 1})),
    ("it has no p", certificate(p=None)),
    ("its format is not 2", certificate(apart=[["0", "5"]])),
    ("attributes are no object", certificate(format=2, limits=[1])),
    ("lacks a vertex", certificate(format=2, limits={"cpu": 1}, attributes={"cpu": {"0": 1}})),
    ("groups are not lists", certificate(format=2, apart=["05"])),
    ("repeats a vertex", certificate(format=2, together=[["0", "0"]])),
    ("not valid (apart)", certificate(format=2, apart=[["0", "1"]])),
    ("not valid (together)", certificate(format=2, together=[["0", "5"]])),
    ("not valid (limit)", certificate(format=2, limits={"size": 2})),
    ("admitting q no object", certificate(admitting_q=1)),
    ("go together", certificate(unclustered=[])),
    ("both clustered and", no(clusters=[list("012")], unclustered=list("2345"))),
    ("unproved claims", no(clusters=[], unclustered=list("012345"))),
    ("unproved claims", certificate(status="unknown", clusters=None)),
    ("and has no clusters", certificate(clusters=None)),
    ("its bounds cross", certificate(status="unknown", lower_bound=2)),
    ("belongs to no partition", certificate(objective_value=1)),
    ("no partition's objective value", certificate(objective="clusters")),
    ("is not below its value", best(status="yes", objective_bound=2)),
    ("the bounds do not meet", best(objective_bound=0)),
    ("not valid (goal)", best(status="yes", objective_value=2, objective_bound=0)),
    ("not lists of names", certificate(clusters=["012", "345"])),
    ("vertex that is not there", certificate(clusters=[list("012"), list("3456")])),
    ("unknown kind of proof", certificate(blocker=None)),
    ("not valid (missing)", certificate(vertex="2", clusters=[list("345")])),
    ("not valid (missing)", certificate(clusters=[list("012")])),
    ("not valid (measure)", certificate(clusters=[list("012345")])),
    ("not valid (cut)", certificate(clusters=[list("012"), list("34"), ["5"]])),
    ("unknown kind of proof", certificate(kind="trust")),
    ("does not refute the formula", no("0", kind="drup")),
    ("already complete", certificate([*STEPS, ["gain"]])),
    ("still open", certificate(STEPS[:-1])),
    ("still open", no(["room"], ["branch", 3], ["gain"])),
    ("names no rule", no(["magic"])),
    ("names no rule", no([])),
    ("a branch takes one vertex", no(["branch"])),
    ("graph does not have", no(["branch", -1])),
    ("graph does not have", no(["room", 0])),
    ("not free", no(["branch", 2])),
    ("a vertex twice", no(["room", [0, 3], [0, 3]], measure="nonedge")),
    ("could still join", no(["room"], ["out", 0])),
    ("could still join", no(["out", 4], measure="nonedge", p=1)),
    ("could still join", no(["out", 4], measure="nondeg", p=1)),
    ("must follow a closed branch", no(["twins", 0])),
    ("no twin", no(["room"], ["branch", 3], ["gain"], ["twins", 0])),
    ("a class has an edge", no(["room", [0, 1]], measure="nonedge", p=0)),
    ("gains enough to join", no(["room"], ["dear", 0])),
    ("gains can reach q", no(["room"], ["gain"])),
    ("in no group to keep apart", no(["room"], ["gain", [0, 1]])),
    (
        "in no group to keep apart",
        no(["room"], ["gain", [0, 1, 3]], format=2, apart=[["0", "1"], ["1", "3"]]),
    ),
    ("in no group to keep apart", no(["room"], ["gain", []])),
    ("do not exceed p", no(["exceeded"], p=1)),
    ("a flow takes", no(["flow", "size", -1, 1])),
    ("a flow takes", no(["flow", "size", 1, 0])),
    ("a flow takes", no([*FLOW, 3, 4])),
    ("a flow takes", no([*FLOW, 3, 4, 0.5])),
    ("no such demand", no(["flow", "misses", 1, 1])),
    ("an arc twice", no([*FLOW, 3, 4, 1, 3, 4, 1])),
    ("a member's edge", no([*FLOW, 0, 2, 1])),
    ("exceeds an edge's weight", no([*FLOW, 0, 5, 1])),
    ("exceeds an edge's weight", no([*FLOW, 3, 4, 2])),
    ("flow is too small", no(FLOW)),
    ("version is not 1 to 6", certificate(proof=certificate()["proof"] | {"version": 7})),
    ("a split takes one size", no(["split", -1])),
    ("still open", no(["split", 1], ["gain"])),
    ("room enough", no(["split", 1], ["gain"], ["few"])),
    ("neighbours enough", no(["split", 1], ["gain"], ["thin", 0], measure="nondeg", p=0)),
    ("neighbours enough", no(["split", 1], ["gain"], ["thin", 0])),
    ("neighbours enough", no(["split", 1], ["gain"], ["keep", 1, 3], measure="nonedge", p=0)),
    ("does not miss all", no(["room", [2, 0]], measure="nondeg")),
    ("does not miss all", no(["room", [2, 4]], measure="nonedge")),
    ("must follow a closed branch", no(["split", 1], ["gain"], ["orbit"])),
    ("no permutation", no(["room"], ["branch", 3], ["gain"], ["orbit", [3, 0]])),
    ("changes the node", no(["room"], ["branch", 3], ["gain"], ["orbit", [3, 0, 0, 3]])),
    ("no such demand", no(["flow", 2, 1, 1])),
    ("no such demand", no(["flow", 1, 1, 1], measure="nonedge")),
    ("cannot count by misses", no(["price", "misses", 1, 1], measure="nonedge")),
    ("no flow is kept", no(["join", 0])),
    ("no flow is kept", no(PRICE, ["split", 1], ["gain"], ["shun", 0])),
    ("could stay out", no(PRICE, ["join", 3])),
    ("cheap enough to join", no(PRICE, ["shun", 0])),
    ("leave out a neighbour", no(PRICE, ["parts", [3, 4, 5]])),
    ("leaves a part", no(PRICE, ["parts", [0, 1], [3]])),
    ("parts can meet q", no(PRICE, ["parts", [0, 1], [3, 4, 5]])),
    ("a count, an order and an entry", no(["dolls", 99, OTHERS])),
    ("could reach", no(["dolls", 99, [0, 1, 3], [3, 2, 9]])),
    ("needs a prefix", no(["dolls", 99, OTHERS, [6, 2, 9]])),
    ("is too low", no(["room"], ["dolls", 99, OTHERS, [5, 2, 1]])),
    ("too many nodes", no(["room"], ["dolls", 3, OTHERS, [5, 2, 2]])),
    ("leaves out a cluster", no(["room"], ["dolls", 99, OTHERS, [5, 1, 0]])),
    ("leaves out a cluster", no(["room"], ["dolls", 99, OTHERS, [1, 2, 0]])),
    ("dolls can reach q", no(["room"], ["dolls", 99, OTHERS, [5, 2, 2]])),
    ("take one count", no(["pieces"])),
    ("a q up to 64", no(["pieces", 99], q=65, lower_bound=66)),
    ("need a size", no(["pieces", 99], measure="nondeg")),
    ("more pieces", no(["pieces", 0])),
    ("leave out enough", no(["pieces", 99])),
    ("more search than", no(["pieces", 99], q=6, lower_bound=7)),
    ("more than one step", no(["branch", 0], ["pieces", 99], ["dolls", 99, [], []])),
    ("too many subsets", no(PRICE, ["parts", [0, 1], [3, 4, 5]], q=9, lower_bound=10)),
    ("a tie takes", no(["tie", 0, 1])),
    ("carries too much", no(["tie", 3, 3, 2, 1])),
    ("carries too much", no(["tie", 3, 3, 0, 1])),
    ("too weak", no(["tie", 3, 3, 4, 1])),
]


def test_the_certificate_that_the_cases_spoil_is_accepted():
    assert check_certificate(GRAPH, certificate()) == (
        "there is a partition with size <= 3 and cut <= 1; "
        'there is no cluster around "2" with size <= 3 and cut <= 0; so the smallest q is 1'
    )


@pytest.mark.parametrize(
    "sound", [bound(duals()), bound(proof=COUNTED), trees((1, 0, [0, 2, 3])), assigned(TREE, TOTAL)]
)
def test_so_are_the_proofs_of_a_bound(sound):
    assert check_certificate(GRAPH, sound).endswith("so the least total cut is 1")


def test_so_is_a_proof_by_pairs():
    assert check_certificate(GRAPH, paired(SQUARE, FULLEST)).endswith("number of clusters is 2")


@pytest.fixture(autouse=True)
def few_choices(monkeypatch):
    monkeypatch.setattr(checker.flows, "MOST_CHOICES", 7)
    monkeypatch.setattr(checker.pieces, "STEPS_PER_VERTEX", 6)
    monkeypatch.setattr(pairs, "MOST_VERTICES", 6)


def reason_for(spoilt):
    try:
        return f"accepted: {check_certificate(GRAPH, spoilt)}"
    except Rejected as error:
        return str(error)


@pytest.mark.parametrize(("reason", "spoilt"), CASES, ids=[reason for reason, _ in CASES])
def test_it_is_rejected_for_its_reason(reason, spoilt):
    assert reason in reason_for(spoilt)


SOURCES = [
    source
    for folder in (checker, claims)
    for source in sorted(Path(folder.__file__).parent.rglob("*.py"))
]
CALLS = [
    (source, node.lineno)
    for source in SOURCES
    for node in ast.walk(ast.parse(source.read_text("utf-8")))
    if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "require"
]


@pytest.mark.parametrize(
    "removed", [None, *CALLS], ids=lambda x: x and f"{x[0].parent.name}/{x[0].name}:{x[1]}"
)
def test_removing_any_one_test_from_the_checker_fails_a_case(monkeypatch, removed):
    def require(holds, reason):
        caller = traceback.extract_stack(limit=2)[0]
        if not holds and (Path(caller.filename), caller.lineno) != removed:
            raise Rejected(reason)

    def passes(reason, spoilt):
        try:
            return reason in reason_for(spoilt)
        except Exception:  # A crash in place of the rejection fails the case too.
            return False

    for name, module in list(sys.modules.items()):
        if name.startswith(("pqoracle.checker.", "pqoracle.claims.")) and "require" in vars(module):
            monkeypatch.setattr(module, "require", require)
    assert all(passes(*case) for case in CASES) == (removed is None)


def test_the_checker_stands_on_the_standard_library_and_the_definition():
    imported = {
        name
        for source in SOURCES
        for node in ast.walk(ast.parse(source.read_text("utf-8")))
        if isinstance(node, ast.Import | ast.ImportFrom)
        for name in ([node.module] if hasattr(node, "module") else [a.name for a in node.names])
    }
    foreign = {name for name in imported if name.split(".")[0] not in sys.stdlib_module_names}
    assert {name for name in foreign if name.split(".")[1] not in ("checker", "claims")} == {
        "pqoracle.limits",
        "pqoracle.limits.base",
        "pqoracle.objectives",
        "pqoracle.problem",
        "pqoracle.sat.drup",
    }
