"""--limit, --vertices, --together, --apart and --start."""

import json
from pathlib import Path

import pytest

TABLE = "name,memory,team\na,30,x\nb,40,x\nc,1.5,y\nd,1,y\ne,1,y\nf,1,y\n"
FLAGS = "--vertices v.csv --limit memory=64 --limit nondeg=1 --together t.txt --apart a.txt"


@pytest.fixture
def run(run):
    Path("v.csv").write_text(TABLE + "lonely,2,z\n")
    Path("t.txt").write_text("b c\n")
    Path("a.txt").write_text("# Rivals\ne f\n")
    return run


@pytest.mark.parametrize(
    "command",
    [
        "solve -p 3",
        "solve -q 3",
        "cluster --vertex c -p 3",
        "optimise -p 3",
        "solve -p 3 -q 1 --partial",
    ],
)
def test_an_answer_and_its_certificate_verify_with_the_flags_and_without(run, command):
    name, flags = command.split(" ", 1)
    assert run(f"{name} g.txt {flags} {FLAGS} -o out.json --certificate proof.json").code == 0
    answer = json.loads(Path("out.json").read_text())
    assert (answer["format"], answer["limits"]) == (2, {"memory": 64, "nondeg": 1})
    for file in "out.json", "proof.json":
        alone, told = run(f"verify g.txt {file}"), run(f"verify g.txt {file} {FLAGS}")
        assert alone.code == told.code == 0 and '"memory" <= 64' in alone.out
        assert "the file's own" in alone.out and "the file's own" not in told.out
    assert run("verify g.txt proof.json --vertices v.csv --limit memory=99").code == 1
    Path("v.csv").write_text(TABLE + "lonely,3,z\n")
    assert "values of memory" in run("verify g.txt out.json --vertices v.csv").out


def test_the_other_commands_take_them(run):
    points = json.loads(run(f"frontier g.txt {FLAGS} --json --confirm").out)["points"]
    assert [(point["p"], point["q"]) for point in points] == [(2, 3)]
    assert run(f"crosscheck g.txt -p 3 {FLAGS} --jobs 1 --time-limit 86400").code == 0
    assert run(f"encode g.txt -p 3 -q 3 {FLAGS} -o m.lp").code == 0
    assert '"memory" <= 640' in Path("m.lp").read_text()


def test_another_tools_partition_is_judged_by_the_flags(run):
    Path("p.txt").write_text("a b\nc d e f\nlonely\n")
    out = run(f"verify g.txt p.txt {FLAGS}").out
    for fault in (
        "memory 70, above its limit of 64",
        "must be together",
        "both e and f, which must be apart",
        "nondeg 2",
    ):
        assert fault in out


@pytest.mark.parametrize(
    "text",
    [
        TABLE,
        TABLE.replace(",", ";").replace("1.5", "1,5"),
        "Devices\n\n" + TABLE.replace(",", "\t"),
        "".join(f"{i - 1 if i else ''},{row}\n" for i, row in enumerate(TABLE.split())),
        "memory\n" + "".join(f"{row[:-2]}\n" for row in TABLE.split()[1:]),
    ],
)
def test_a_vertex_table_as_tools_save_it(run, text):
    Path("v.csv").write_text(text)
    answer = json.loads(run("solve g.txt -q 1 --vertices v.csv --vertex-weight memory --json").out)
    assert answer["p"] == 71.5


@pytest.mark.parametrize(
    ("file", "text", "complaint"),
    [
        (
            "t.txt",
            "b c\nd ee\n",
            "t.txt, line 2: the graph has no vertex 'ee'; it has, for example, 'e'",
        ),
        ("t.txt", "b,c\nd e\n", "; separate the names alike"),
        ("t.txt", 'b,"c\n', "or give --together-delimiter"),
        ("v.csv", TABLE.replace("40", "n/a"), "is not a finite number; correct it\n"),
        ("v.csv", TABLE + "Total,74.5\n", "v.csv, line 8: 'Total' looks like a row of totals"),
        ("t.txt", "b\nc\n", "t.txt, line 1: a group needs two"),
        ("t.txt", "vertex,group\na,1\nzz,1\n", "t.txt, line 3: the graph has no vertex 'zz'"),
        (
            "v.csv",
            TABLE.replace("e,1", "ee,1"),
            "v.csv, line 6: the vertex 'e' has no row, and 'ee' here is no vertex",
        ),
        ("v.csv", TABLE.replace("e,1,y\n", ""), "'memory' of vertex 'e', the value is missing"),
        (
            "v.csv",
            TABLE.replace("40", "-4"),
            "v.csv, line 3: for the 'memory' of vertex 'b', the value '-4'",
        ),
        ("v.csv", TABLE + "a,1,x\n", "v.csv, line 8: 'a' has a row on line 2 too"),
        ("v.csv", TABLE.partition("\n")[2], "v.csv, line 1: the first row must name"),
        (
            "v.csv",
            TABLE.replace("memory", "Memory_GB"),
            "attribute 'memory'; it has, for example, 'Memory_GB'",
        ),
    ],
)
def test_a_bad_file_is_refused_with_its_place(run, file, text, complaint):
    Path(file).write_text(text)
    done = run(f"solve g.txt -p 3 {FLAGS}")
    assert done.code == 2 and complaint in done.err


@pytest.mark.parametrize(
    "text",
    [
        "source,target,weight\n2,3,1\n4,5,1\n",
        ",from,to\n0,2,3\n1,4,5\n",
        ",0,1\n0,2,3\n1,4,5\n",
        "team1,team2\n2,3\n4,5\n",
    ],
)
def test_a_header_a_row_index_and_a_weight_are_no_members_of_a_group(run, text):
    Path("n.txt").write_text("0 1\n2 3\n4 5\n")
    Path("t.csv").write_text(text)
    answer = json.loads(run("solve n.txt -p 2 --together t.csv --json").out)
    assert answer["together"] == [["2", "3"], ["4", "5"]]


def test_a_first_group_that_may_be_a_header_gets_a_warning(run):
    Path("n.txt").write_text("0 1\n2 3\n")
    Path("t.csv").write_text("0,1\n2,3\n")
    assert (
        "warning: t.csv: line 1 is taken for a group" in run("solve n.txt -p 2 --apart t.csv").err
    )


def test_the_vertices_tell_whether_spaces_or_commas_separate(run):
    Path("n.csv").write_text("source,target\nweb 1,web 2\n")
    Path("t.txt").write_text("web 1,web 2\n")
    assert json.loads(run("solve n.csv -p 2 --apart t.txt --json").out)["q"] == 1
    Path("v.txt").write_text("name load,cpu\n" + "".join(f"{v} 1,5\n" for v in "abcdef"))
    assert "'load,cpu'" in run("solve g.txt -p 2 --vertices v.txt --limit x=1").err


def test_no_note_offers_a_flag_that_only_the_graph_heeds(run):
    Path("v.csv").write_text(TABLE.replace(",", ";"))
    assert "--delimiter" not in run("info g.txt --vertices v.csv").err


@pytest.mark.parametrize(
    ("flags", "complaint"),
    [
        ("--limit size>=2", "only upper bounds"),
        ("--limit size=2,nondeg=1", "repeat it for each limit"),
        ("--together a,b", "write each group on a line"),
    ],
)
def test_a_misused_flag_is_explained(run, flags, complaint):
    done = run(f"solve g.txt -p 3 {flags}")
    assert done.code == 2 and complaint in done.err


def test_a_column_that_is_named_as_a_measure_gets_a_warning(run):
    Path("v.csv").write_text(TABLE.replace("memory", "size"))
    command = "solve g.txt --measure nondeg -p 1 --vertices v.csv --limit size=64"
    assert "add --vertex-weight size" in run(command).err
    assert "warning" not in run(f"{command} --vertex-weight size").err


def test_no_output_replaces_an_input(run):
    assert run(f"solve g.txt -p 3 {FLAGS} -o v.csv").code == 2
    assert Path("v.csv").read_text().startswith(TABLE)


def test_an_instance_of_format_2_states_them_and_one_of_format_1_does_not(run):
    instance = {"n": 3, "edges": [[0, 1, 2], [1, 2, 1]], "p": 3, "limits": {"memory": 64}}
    instance |= {"attributes": {"memory": [8, 60, 32]}, "together": [[0, 2]], "apart": [[1, 2]]}
    for version, q in (2, 3), (1, 0):
        Path("i.json").write_text(json.dumps(instance | {"format": version}))
        done = run("solve i.json --json")
        assert json.loads(done.out)["q"] == q and ("ignored" in done.err) == (version == 1)


def test_a_graph_files_own_attributes_count(run):
    nodes = "".join(f"node [ id {v} cpu {v + 0.5} ]" for v in range(3))
    Path("g.gml").write_text(f"graph [ {nodes} edge [ source 1 target 2 ] ]")
    assert json.loads(run("solve g.gml -p 3 --limit cpu=3.9 --json").out)["q"] == 1
    assert json.loads(run("solve g.gml -q 0 --vertex-weight cpu --json").out)["p"] == 4


def test_a_start_is_repaired_and_the_moves_are_told(run):
    Path("s.csv").write_text("vertex,cluster\na,0\nb,0\nc,0\nd,0\ne,1\nf,1\n")
    out = run("optimise g.txt -p 3 --start s.csv").out
    assert "total cut of 1" in out and "repairing it moved 1 vertex. In all, 1 vertex moved." in out
    assert run("optimise g.txt -p 3 --start missing.csv").code == 2
