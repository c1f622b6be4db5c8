import csv
import io
from unittest import mock

import networkx as nx
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

PATH = {"a-b": 2, "b-c": 3}
PLAIN = {"a-b": 1, "b-c": 1}


@pytest.fixture(params=[1, 1 << 16], ids=["blockwise", "rowwise"])
def either_path(request, monkeypatch):
    """The first block is read row by row, and with tiny blocks the rest takes the fast path."""
    monkeypatch.setattr("pqpart.formats.text.source.BLOCK", request.param)


@pytest.mark.usefixtures("either_path")
@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("g.txt", "", {}),
        ("g.txt", "% x\n a  b\t2 \n\n// y\nb c 3e0 # z", PATH),
        ("g.txt", "# from to w\na b 2\nb c 3\n", PATH),
        ("g.txt", "# u v time weight\na b 9 2\nb c 9 3\n", PATH),
        ("g.txt", "My list\nsource target\na b\nb c\n", PLAIN),
        ("g.txt", "a b\nc 1\n", {"a-b": 1, "1-c": 1}),
        ("g.txt", "n1 n2\nn3 n4\n", {"n1-n2": 1, "n3-n4": 1}),
        ("g.txt", "1 01\n1 1.0\n", {"01-1": 1, "1-1.0": 1}),
        ("g.txt", 'a "b c"\n"b c" d\n', {"a-b c": 1, "b c-d": 1}),
        ("g.txt", "a\tb c\nb c\td\n", {"a-b c": 1, "b c-d": 1}),
        ("g.txt", "a b 1,5\nb c 2\n", {"a-b": 1.5, "b-c": 2}),
        ("g.txt", "a b {'Weight': np.int64(2)}\nb c {'x': 'é y', 'weight': 3}\n", PATH),
        ("g.csv", "source,target\n", {}),
        ("g.csv", "a,b,2\nb,c,3\n", PATH),
        ("g.csv", ' Source , TARGET , Weight \n "a" , b ,2.0\n,,\nb, c ,3,\n', PATH),
        ("g.csv", "Report,,\n\nweight,to,from\n2,a,b\n3,b,c\n", PATH),
        ("g.csv", ",x,,y,value\n0,a,,b,2\n1,b,,c,3\n", PATH),
        ("g.csv", "sep=;\nx;y;count\na;b;2,0\nb;c;3\n", PATH),
        ("g.csv", "x,y,year\na,b,2\nb,c,3\n", PLAIN),
        ("g.csv", "gene_a,gene_b\na,b\nb,c\n", PLAIN),
        ("g.csv", "source,target\na,b\nsource,target\nb,c\n", PLAIN),
        ("g.csv", "source,target\n# remark, here\n#a,#b\n", {"#a-#b": 1}),
        ("g.tsv", "#node1\tnode2\tid\na\tb\t7\nb\tc\t8\n", PLAIN),
    ],
)
def test_tables_as_people_save_them(edges, name, text, expected):
    assert edges(name, text) == expected


@pytest.mark.parametrize(
    ("text", "flag", "options", "expected"),
    [
        ("who,whom\na,b\nb,c\n", "--header", {"header": True}, PLAIN),
        ("a,b\nc,d\n", "--no-header", {"header": False}, {"a-b": 1, "c-d": 1}),
        ("from,to\nto,x\n", "--header", {"header": True}, {"to-x": 1}),
        ("0,1\na,b\nb,c\n", "--header", {"header": True}, PLAIN),
        ("3 2\na b 2\nb c 3\n", "--header", {"header": True}, PATH),
        ("a b\t3\nb c\t4\n", "--delimiter", {"delimiter": "space"}, {"a-b": 3, "b-c": 4}),
        ("a;b;1.500\n", "--decimal", {"decimal": ","}, {"a-b": 1500}),
        ("x,weight,y\na,2,b\nb,3,c\n", "--columns", {"columns": "x,y"}, PATH),
        ("x,weight\na,1\nb,2\n", "--columns", {"columns": "1,2"}, {"1-a": 1, "2-b": 1}),
        ("x,y,weight,Weight\na,b,1,2\nb,c,1,3\n", "--weight", {"weight": "4"}, PATH),
        ("a b 2\nb c\n", "--unweighted", {"weight": None}, PLAIN),
    ],
)
def test_the_flag_that_a_refusal_names_settles_it(refusal, edges, text, flag, options, expected):
    assert flag in refusal("g.txt", text)
    assert edges("g.txt", text, **options) == expected


@pytest.mark.usefixtures("either_path")
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 2\n2 3\n3\n", "line 3: expected two vertices"),
        ("1,2\n2,3\n3,\n", "line 3: expected two vertices"),
        ("1 2\n2 3 4\n", "line 1: the weight is missing"),
        ("1 2 1\n\n2 3 1\n3 4 -1\n", "line 4: the weight '-1' is negative"),
        ("from,to,weight\na,b,1,5\n", "line 2: this row has 4 fields"),
        ('from,to\na,b\n"b,c\n', "line 3: the quotes"),
        ("#a b\nb #c\n", "line 1: this may be a comment or an edge"),
        ("12 11\n" + "".join(f"{u} {u + 1}\n" for u in range(11)), "numbers of vertices"),
    ],
)
def test_refusals(refusal, text, cause):
    assert cause in refusal("g.txt", text)


def test_an_endless_line(refusal):
    assert "line 2: the line is longer" in refusal("g.txt", "a b\n" + "a " * (3 << 20))


@pytest.mark.parametrize("other", ["ZOË1", "Zoe\u03081", "Zoë1.", "Zoë1.0", "Ｚoë1"])
def test_names_that_nearly_match_are_pointed_out(read, other):
    loaded = read("g.txt", f"Zoë1 b\nb {other}\n")
    assert list(loaded.graph.names) == ["Zoë1", "b", other]
    assert any("two vertices" in note for note in loaded.notes)


@pytest.mark.parametrize(
    ("name", "remark"),
    [("1.2E+01", "two vertices"), ("NaN", "'NaN' is read as a vertex"), ("#N/A", "marks a gap")],
)
def test_what_a_spreadsheet_makes_of_a_name_is_pointed_out(read, name, remark):
    loaded = read("g.csv", f"source,target\n12,3\n3,{name}\n")
    assert any(remark in note for note in loaded.notes)


@pytest.mark.usefixtures("either_path")
@pytest.mark.parametrize("delimiter", " \t,")
@pytest.mark.parametrize("data", [False, True, ["weight"]])
@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.grid_2d_graph(2, 3)])
def test_what_networkx_writes(edges, graph, data, delimiter):
    if delimiter == "," and (0, 0) in graph:
        graph = nx.convert_node_labels_to_integers(graph)
    text = "\n".join(nx.generate_edgelist(graph, delimiter, data))
    assert edges("g.txt", text) == {
        "-".join(sorted((str(u), str(v)))): weight if data else 1
        for u, v, weight in graph.edges(data="weight", default=1)
    }


NAMES = st.text("ab é,;\t\n\"'#%{}(1", min_size=1, max_size=6).filter(lambda s: s == s.strip())


@settings(derandomize=True, database=None, deadline=None, max_examples=150)
@given(
    names=st.lists(NAMES, min_size=2, max_size=5, unique=True),
    delimiter=st.sampled_from(",;\t"),
    block=st.sampled_from([1, 1 << 16]),
)
@example(names=["1\n1", ";"], delimiter=",", block=1)
@example(names=[";\n%", "1"], delimiter=",", block=1)
def test_quoted_names_stay_as_typed(read, names, delimiter, block):
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=delimiter, quoting=csv.QUOTE_ALL)
    writer.writerows([("source", "target"), *((names[0], name) for name in names[1:])])
    with mock.patch("pqpart.formats.text.source.BLOCK", block):
        assert list(read("g.csv", stream.getvalue()).graph.names) == names
