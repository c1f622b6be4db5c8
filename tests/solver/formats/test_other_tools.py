"""Graphs as R, pandas, NumPy, igraph, KONECT and others save them."""

import bz2
import contextlib
import io
import lzma
import re
import zipfile
from pathlib import Path

import networkx as nx
import pytest

import pqpart
from round_trips import outcomes, remedies

BASE = dict.fromkeys(["a-b", "a-c", "b-c", "c-d", "d-e", "d-f", "e-f"], 1)
PATH = {"a-b": 3, "b-c": 2}
PETERSEN = nx.petersen_graph()


def rows(template):
    return "".join(template.format(100 + i, *pair.split("-")) for i, pair in enumerate(BASE))


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("g.csv", '"","V1","V2","V3"\n"1",0,3,0\n"2",3,0,2\n"3",0,2,0\n', {"1-2": 3, "2-3": 2}),
        ("g.txt", '"a" "b" "c"\n"1" 0 3 0\n"2" 3 0 2\n"3" 0 2 0\n', PATH),
        ("g.csv", ",c,a,b\na,0,0,3\nb,2,3,0\nc,0,0,2\n", PATH),
        ("g.csv", ",a,b,c\na,,3,\nb,,,2\nc,,,\n", PATH),
        ("g.csv", "a,b,c\n0,3,0\n3,0,2\n0,2,0\n", PATH),
        ("g.txt", "0.0e+00 3.0e+00 0\n3 0 2\n0 2 0\n", {"0-1": 3, "1-2": 2}),
        ("g.csv", "edge_id,node1,node2\n" + rows("{},{},{}\n"), BASE),
        (
            "g.csv",
            ":START_ID(Person),since,:END_ID(Person),:TYPE\n" + rows("{1},{0},{2},K\n"),
            BASE,
        ),
        ("g.csv", ",gene1,gene2\n" + rows("{},{},{}\n"), BASE),
        ("g.txt", '"x" "y"\n' + rows('"{}" "{}" "{}"\n'), BASE),
        ("g.txt", "from to weight\n1 a b 3\n2 b c 2\n", PATH),
        ("g.csv", '"","Var1","Var2","Freq"\n"1","a","b",3\n"2","a","c",0\n"3","b","c",2\n', PATH),
        ("g.txt", "1 a\n2 b\n3 c\n#\n1 2\n2 3\n", {"a-b": 1, "b-c": 1}),
        ("g.adjlist", "a: b c\nb: a\nc: a\n", {"a-b": 1, "a-c": 1}),
        ("out.g", "% sym positive\n1 2 3 1600000000\n2 3 2 1600000097\n", {"1-2": 3, "2-3": 2}),
        ("g.txt", "a b {}\nb c {'weight': 2}\nc d {}\n", {"a-b": 1, "b-c": 2, "c-d": 1}),
        (
            "g.mtx",
            "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 -4\n2 1 3\n",
            {"1-2": 3},
        ),
        ("g.csv", 'source,target\nx,y\n#",b\n', {"x-y": 1}),
    ],
)
def test_they_are_read(edges, name, text, expected):
    assert edges(name, text) == expected


def test_the_two_sides_of_a_bipartite_file_stay_apart(read):
    graph = read("out.g", "% bip unweighted\n% 5 3 2\n1 1\n1 2\n2 1\n2 2\n3 2\n").graph
    assert (graph.n, graph.m) == (5, 5)


@pytest.mark.parametrize("options", [{}, {"weight": None}])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a b c\nb c\nc d\nd e f\ne f\n", BASE),
        (
            "".join(f"{u} {' '.join(map(str, PETERSEN[u]))}\n" for u in PETERSEN),
            {f"{u}-{v}": 1 for u, v in PETERSEN.edges},
        ),
        ("0,11,12\n1,11,13\n2,12,13\n", {"11-12": 1, "11-13": 1, "12-13": 1}),
        ("a pp b\nb pp c\n", {"a-b": 1, "b-c": 1}),
        ("0,1\n11,12\n11,13\n12,13\n", {"11-12": 1, "11-13": 1, "12-13": 1}),
    ],
)
def test_a_doubtful_reading_is_refused_with_the_right_one_among_its_remedies(
    refusal, edges, text, expected, options
):
    found = []
    for remedy in remedies(refusal("g.txt", text, **options)):
        with contextlib.suppress(pqpart.InputError):
            found.append(edges("g.txt", text, **options | remedy))
    assert expected in found


@pytest.mark.parametrize(
    ("text", "flag"),
    [
        ("a b 2 9\nb c 3 9\n", "--weight 3"),
        ("V1,V2,V3\na,b,3\nb,c,2\n", "--weight 3"),
        ("x,y,n\na,a,0\na,b,3\nb,a,3\nb,b,0\n", "--weight 3"),
        (" u v\n0 1 3\n1 2 4\n2 4 5\n", "--skip-lines"),
        ("key,x,y\nk1,a,b\nk2,b,c\n", "--columns"),
        (",x,y,z\na,1,0,1\nb,0,1,1\n", "--columns"),
        (",a,b,c\na,0,1,0\nb,#REF!,0,2\nc,0,2,0\n", "--format matrix"),
        ("0 1 1\n0 0 1\n0 0 0\n", "--format matrix"),
    ],
)
def test_what_no_header_explains_is_refused(refusal, text, flag):
    assert flag in refusal("g.txt", text)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("1 2 1600000000\n1 3 1600000097\n", "looks like times; --unweighted"),
        ("a b 0.312345678901234\nb c 0.912345678901234\n", "to 14 decimal places"),
        (f"a b {0.1 + 0.2}\n", "to 15 decimal places"),
        ("0,1\n0,2\n", "header of pandas"),
        ("a b 0.25\nb a 0.25000001\n", "but for rounding"),
        (
            "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ]\n"
            "edge [ source 1 target 2 weight 4 ] ]",
            "weight 1 to 1 edge",
        ),
    ],
)
def test_a_choice_that_changes_the_answer_is_a_warning(tmp_path, text, warning):
    (tmp_path / "g").write_text(text)
    with pytest.warns(pqpart.ReadingWarning) as caught:
        pqpart.read_graph(tmp_path / "g")
    assert any(warning in str(each.message) and each.filename == __file__ for each in caught)


def test_rounding_keeps_what_fits_and_every_edge(edges):
    assert edges("g.txt", "a b 0.712345678901234\nb a 0.712345678901234\n") == {
        "a-b": 0.712345678901234
    }
    assert edges("g.txt", "a b 1\nb c 1e-99\n") == {"a-b": 1, "b-c": 1e-14}


def zipped(**members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, text in members.items():
            archive.writestr(f"folder/{name}.graph", text)
    return data.getvalue()


def test_archives(edges, refusal):
    text = b"2 1\n2\n1\n"
    assert (
        edges("g.graph.bz2", bz2.compress(text))
        == edges("g.graph.xz", lzma.compress(text))
        == {"1-2": 1}
    )
    assert edges("g.zip", zipped(g=text, readme="Hello")) == {"1-2": 1}
    assert "name one" in refusal("g.zip", zipped(g=text, h=text))
    for packed in (bz2.compress(text), lzma.compress(text), zipped(g=text)):
        assert "corrupt or cut short" in refusal("g", packed[:-9])


def test_igraphs_names_come_on_request(read, edges):
    graph = nx.Graph([("n0", "n1")])
    nx.set_node_attributes(graph, {"n0": "ann", "n1": "bob"}, "name")
    text = "\n".join(nx.generate_graphml(graph))
    assert any("--vertex-name name" in note for note in read("g.graphml", text).notes)
    assert edges("g.graphml", text) == {"n0-n1": 1}
    assert edges("g.graphml", text, vertex_name="name") == {"ann-bob": 1}


def test_no_pattern_has_a_possessive_group():
    """Python matches those wrongly before 3.11.5."""
    sources = list(Path(pqpart.__file__).parent.rglob("*.py"))
    assert sources
    assert not [
        path
        for path in sources
        if re.search(r"[^\\]\)([*+?]|\{+[\d,]+\}+)\+", path.read_text("utf-8"))
    ]


def test_round_trips_through_other_libraries(tmp_path):
    found = [each for seed in range(250) for each in outcomes(seed, tmp_path)]
    assert not [each for each in found if each[1] == "DIFFERS"]
    assert (
        min(found.count((what, "equal")) for what in ("graph", "partition", "exchange", "object"))
        > 210
    )


def test_an_edge_that_looks_like_a_header_of_numbers_is_kept(tmp_path):
    path = tmp_path / "pandas.csv"
    path.write_text("0,1\n0,1\n1,2\n")
    assert list(pqpart.read_graph(path, header=True).edges()) == [(0, 1, 1), (1, 2, 1)]
