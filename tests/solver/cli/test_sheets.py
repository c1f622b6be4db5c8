"""The sheets that people have: forms of choices, tables of labels, seating plans and workbooks."""

import json
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest

CLASS = "source,target\nAnn,Bo\nAnn,Cy\nBo,Cy\nCy,Di\nDi,Ed\nDi,Flo\nEd,Flo\n"
PATH = "source,target\n1,2\n2,3\n3,4\n4,5\n5,6\n"
FORM = "student,choice1,choice2\nAnn,Bo,Cy\nBo,Cy,Di\nCy,Bo,Di\nDi,Bo,Cy\n"
WISHES = {"Ann-Bo": 1, "Ann-Cy": 1, "Bo-Cy": 2, "Bo-Di": 2, "Cy-Di": 2}
AVOID = "Name,First choice,Second choice,Avoid\nAnn,Bob,Cy,\nBob,Ann,,Cy\nCy,Ann,Bob,\n"
PLAN = "Table 1,Table 2\nAnn,Di\nBo,Ed\nCy,Flo\n"
TRIANGLES = [["Ann", "Bo", "Cy"], ["Di", "Ed", "Flo"]]


@pytest.fixture
def run(run):
    """Files are given as keywords, so that t="..." is t.csv."""

    def with_files(command, **files):
        for name, text in ({"c": CLASS, "p": PATH} | files).items():
            Path(f"{name}.csv").write_bytes(text.encode() if isinstance(text, str) else text)
        return run(command)

    return with_files


def answer(run, command, **files):
    done = run(f"{command} --json", **files)
    assert done.code == 0, done.err
    return json.loads(done.out)


def edges(run, flags="", **files):
    facts = answer(run, f"info {flags or 'f.csv'}", **files)
    assert facts["edges"] == len(facts["first_edges"])
    return {"-".join(sorted(pair)): weight for *pair, weight in facts["first_edges"]}


def refusal(run, command, **files):
    done = run(command, **files)
    assert done.code == 2, done.out + done.err
    return done.err


def workbook(name, **sheets):
    book = openpyxl.Workbook()
    for title, text in sheets.items():
        sheet = book.create_sheet(title)
        for line in text.splitlines():
            sheet.append([int(x) if x.isdigit() else x or None for x in line.split(",")])
    book.save(name)
    return book


def test_each_student_is_joined_to_each_choice(run):
    assert answer(run, "optimise f.csv -p 2 --exact", f=FORM)["objective_value"] == 5


@pytest.mark.parametrize(
    "text",
    [
        FORM,
        "Class 4b,,\n\n" + FORM.replace("student,choice1,choice2", "Name,1st choice,2nd choice"),
        "#;Pupil;Friend 1;Friend 2;Age\n1;Ann;bo ;Cy;9\n2;Bo;Cy;DI;9\n3;Cy;Bo;Di;8\n4;Di;Bo;Cy;9\n",
        'Timestamp,Your name,Who would you like to sit with?\n1,Ann,"Bo, Cy"\n2,Bo,Cy;Di\n'
        '3,Cy,"Bo, Di, Bo"\n4,Di,Bo;Cy;\n',
        "Name,Pick1,Pick2,Pick3,Weight\nAnn,Bo,Cy,-,3\nBo,Cy,Di,,3\nCy,Bo,Di,,2\nDi,Bo,Cy,,9\n",
        "Choice A,Choice B,Choice C,Guest\nBo,,Cy,Ann\nCy,Di,none,Bo\nBo,Di,-,Cy\nBo,Cy,,Di\n",
    ],
)
def test_forms_as_people_fill_them_in(run, text):
    assert edges(run, f=text) == WISHES


def test_a_form_of_numbers_is_no_list_of_pairs(run):
    assert edges(run, f="id,choice1,choice2\n1,2,3\n2,3,\n3,,\n").keys() == {"1-2", "1-3", "2-3"}
    assert edges(run, f="id,friend1,friend2\n1,2,3\n2,3,4\n").keys() == {"2-3", "3-4"}


def test_a_form_in_another_language_needs_its_flag(run):
    text = FORM.replace("student,choice1,choice2", "Kind,Wunsch 1,Wunsch 2")
    assert "--format choices" in refusal(run, "info f.csv", f=text)
    assert edges(run, "f.csv --format choices", f=text) == WISHES
    assert edges(run, "f.csv --columns 1,2,3", f=text) == WISHES


def test_a_form_whose_header_goes_unseen_is_offered_its_format(run):
    text = "Name,1st,2nd,Avoid\nAnn,Bo,Cy,Di\nBo,Ann,,\nCy,Di,Ann,\nDi,Cy,Bo,Ann\n"
    assert "--format choices" in refusal(run, "info f.csv", f=text)
    assert "--apart-choices 4" in refusal(run, "info f.csv --format choices", f=text)


@pytest.mark.parametrize("flags", ["", "--format adjlist"])
def test_a_forms_header_is_no_vertex(run, flags):
    text = "Name,First choice,Second choice\nAnn,Bob,Cy\nBob,Ann,\nCy,Ann,Bob\n"
    assert answer(run, f"info f.csv {flags}", f=text)["vertices"] == 3


@pytest.mark.parametrize("flags", ["", "--format adjlist", "--format choices"])
def test_a_column_of_people_to_avoid_must_be_explained(run, flags):
    assert "--apart-choices 4" in refusal(run, f"info f.csv {flags}", f=AVOID)


@pytest.mark.parametrize(
    "flags",
    ["--apart-choices avoid", "--columns 1,2,3 --apart f.csv --apart-columns Name,Avoid"],
)
def test_a_forms_columns_may_mean_apart(run, flags):
    found = answer(run, f"optimise f.csv -p 3 {flags}", f=AVOID)
    assert (found["apart"], found["objective_value"]) == ([["Bob", "Cy"]], 3)


def test_a_file_of_groups_adds_to_a_forms_own(run):
    flags = "--together-choices 4 --together t.csv"
    found = answer(run, f"optimise f.csv -p 3 {flags}", f=AVOID, t="Ann,Cy\n")
    assert sorted(found["together"]) == [["Ann", "Cy"], ["Bob", "Cy"]]


def test_what_a_form_leaves_in_doubt(run):
    assert "no row is for 'Cyy'" in run("info f.csv", f=FORM + "Ed,Cyy,\n").err
    assert "line 6: 'Ann' has a row on line 2" in refusal(run, "info f.csv", f=FORM + "Ann,Di,\n")
    assert "column 'partner'" in refusal(
        run, "info f.csv", f="name,choice,choice 2,partner\na,b,c,x\nb,a,c,y\nc,a,b,z\n"
    )


def test_a_cell_that_lists_vertices_gets_a_warning(run):
    done = run("info f.csv", f="source,target\nAnn,Bo;Cy\nBo,Ann\nCy,Ann;Bo\n")
    assert "warning: a cell that lists 'Bo' and 'Cy'" in done.err


@pytest.mark.parametrize(
    "text",
    [
        PLAN,
        "Seating plan,,\n\nSeat,Team A,Team B\n1,Ann,Di\n2,Bo,Ed\n3,Cy,Flo\n",
        "Table 1\nAnn\nBo\nCy\n\nTable 2\nDi\nEd\nFlo\n",
        "Table 1,Ann,Bo,Cy\nTable 2,Di,Ed,Flo\n",
        "Name,Team\nAnn,red\nBo,red\nCy,red\nDi,blue\nEd,blue\nFlo,blue\n",
    ],
)
def test_a_plan_is_read_alike_as_a_partition_and_as_groups(run, text):
    assert run("verify c.csv t.csv -p 2", t=text).code == 1
    assert "total cut 1" in run("verify c.csv t.csv -p 3", t=text).out
    assert answer(run, "solve c.csv -p 3 --together t.csv", t=text)["together"] == TRIANGLES


def test_a_plan_whose_titles_say_nothing_has_two_readings(run):
    text = PLAN.replace("Table 1,Table 2", "Rose,Tulip")
    assert "--partition-format columns" in refusal(run, "verify c.csv t.csv -p 2", t=text)
    assert "format columns" in refusal(run, "verify c.csv t.csv -p 2", t=text.replace(",", " "))
    assert run("verify c.csv t.csv -p 2", t=PLAN.replace("Table ", "member")).code == 0
    assert run("verify c.csv t.csv -p 2 --partition-format columns", t=text).code == 1
    flags = "--together t.csv --together-format columns"
    assert answer(run, f"solve c.csv -p 3 {flags}", t=text)["together"] == TRIANGLES
    numbered = PLAN.replace("Table", "Tisch")
    assert "if each column is one" in run("solve c.csv -p 3 --together t.csv", t=numbered).err


def test_a_plan_that_lacks_a_guest_is_rejected_for_that(run):
    done = run("verify c.csv t.csv -p 3", t=PLAN.replace("Flo", ""))
    assert done.code == 1 and "Flo is in no cluster" in done.out


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("source,target,type\n1,2,must\n5,6,cannot\n", "column 'type' may change"),
        ("source,target,weight\n1,2,1\n5,6,-1\n", "column 'weight' may change"),
        ("node1,node2,type\n1,2,must\n5,6,cannot\n", "which column has the labels"),
        ("id,dept\n3,1\n4,1\n5,2\n6,2\n", "--together-format"),
        ("kid,bus\n3,1\n4,1\n", "--together-format"),
        ("id,floor,team\n3,1,x\n4,2,x\n", "--together-columns"),
    ],
)
def test_groups_account_for_every_column(run, text, cause):
    assert cause in refusal(run, "optimise p.csv -p 3 --together t.csv", t=text)


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("id,team\n3,1\n4,1\n5,2\n6,2\n", ""),
        ("# id,team\n3,1\n4,1\n5,2\n6,2\n", ""),
        ("team;id;note\n1;3;x\n1.0;4;\n2;5;\n2;6;y\n;1;\n;2;\n", ""),
        ("group,member1,member2\n1,3,4\n2,5,6\n", ""),
        ("source,target,note\n3,4,twins\n5,6,asked\n", ""),
        ("3,1\n4,1\n5,2\n6,2\n1,3\n", "--together-format table"),
        ("id,floor,team\n3,1,x\n4,2,x\n5,1,y\n6,1,y\n", "--together-columns team"),
    ],
)
def test_a_table_of_labels(run, text, flags):
    found = answer(run, f"optimise p.csv -p 3 --together t.csv {flags}", t=text)
    assert (found["together"], found["objective_value"]) == ([["3", "4"], ["5", "6"]], 2)


@pytest.mark.parametrize(
    "text",
    [
        "# group one\nAnn Bo\n# group two\nDi Ed\n",
        "# name team\nAnn Bo\nDi Ed\n",
        "\t\t# remark\nAnn\tBo\nDi\tEd\n",
        "0,1\nAnn,Bo\nDi,Ed\n",
        ",x,y,z\n0,Ann,Bo,\n1,Di,,Ed\n",
        "Ａnn,Bo\nDi,Ed\n",
    ],
)
def test_what_stands_above_rows_of_groups_is_no_label(run, text):
    found = answer(run, "solve c.csv -p 3 --together t.csv", t=text)
    assert found["together"] == [["Ann", "Bo"], ["Di", "Ed"]]


@pytest.mark.parametrize("use", ["--together t.csv", "--fixed t.csv", "--start t.csv"])
def test_labels_that_nearly_match_are_pointed_out(run, use):
    text = "name,team\nAnn,red\nBo,red\nCy,Red\n"
    assert "'red' and 'Red' are taken for two" in run(f"optimise c.csv -p 3 {use}", t=text).err


def test_a_list_of_names_with_spaces(run):
    files = {"f": "source,target\nAnn Lee,Bob Kim\n", "v": "name\nAnn Lee\nBob Kim\nCy Fox\n"}
    assert answer(run, "info f.csv --vertices v.csv", **files)["vertices"] == 3


def test_the_column_that_holds_the_vertices_names_them(run):
    table = "Dept,Employee,load\nx,Ann,3\nx,Bo,3\ny,Cy,1\ny,Di,1\n"
    facts = answer(run, "info f.csv --vertices v.csv --vertex-weight load", f=FORM, v=table)
    assert (facts["vertices"], facts["total_vertex_weight"]) == (4, 8)


def test_weights_that_no_flag_uses_get_a_note(run):
    done = run("info f.csv --vertices v.csv", f="source,target\na,b\n", v="name,weight\na,1\nb,2\n")
    assert "--vertex-weight weight" in done.err


def test_true_and_false_count_as_1_and_0(run):
    files = {"f": "source,target\na,b\nb,c\n", "v": "name,lead\na,TRUE\nb,FALSE\nc,TRUE\n"}
    found = answer(run, "optimise f.csv -p 3 --vertices v.csv --limit lead=1", **files)
    assert found["objective_value"] == 1


@pytest.mark.parametrize(
    "flags",
    ["-p inf --limit weight1=6 --limit weight2=5", "--vertex-weight 1 -p 6 --limit weight2=5"],
)
def test_each_of_metiss_vertex_weights_is_an_attribute(run, flags):
    Path("m.graph").write_text("4 3 011 2\n3 1 2 5\n3 1 1 5 3 1\n1 4 2 1 4 5\n1 4 3 5\n")
    assert answer(run, f"optimise m.graph {flags}")["objective_value"] == 6


def test_a_triangular_matrix(run):
    text = "Guest,Ann,Bo,Cy\nAnn,,50,1\nBo,,,2\nCy,,,\n"
    assert answer(run, "optimise f.csv -p 2", f=text)["objective_value"] == 3


def test_a_start_takes_a_column_and_may_name_a_former_vertex(run):
    text = "Name,Dept,Team\nAnn,x,1\nBo,y,1\nCy,x,1\nDi,x,2\nEd,y,2\nFlo,y,2\nGus,y,2\n"
    assert "--start-columns" in refusal(run, "optimise c.csv -p 3 --start s.csv", s=text)
    for columns in "Name,Team", "Team":
        done = run(f"optimise c.csv -p 3 --start s.csv --start-columns {columns} --json", s=text)
        assert json.loads(done.out)["start"]["moved"] == 0 and "such as Gus" in done.err
    assert "'Gus'" in refusal(run, "verify c.csv s.csv -p 3 --partition-columns 1,3", s=text)


@pytest.mark.parametrize(
    ("role", "text"),
    [
        ("vertices", "name:load\n张三:1\n李四:2\n"),
        ("start", "张三:0\n李四:0\n"),
        ("together", "张三:李四\n"),
        ("apart", "张三:李四\n"),
        ("fixed", "张三:甲\n"),
        ("blocks", "name:size\n甲:2\n"),
    ],
)
def test_each_file_has_its_own_encoding_and_delimiter(run, role, text):
    flags = f"--{role} t.csv --{role}-encoding gbk --{role}-delimiter :"
    files = {"f": "source,target\n张三,李四\n", "t": text.encode("gbk")}
    found = answer(run, f"optimise f.csv -p 2 {flags}", **files)
    assert sorted(name for cluster in found["clusters"] for name in cluster) == ["张三", "李四"]
    assert role not in ("fixed", "blocks") or "甲" in found["cluster_names"]


def test_our_own_table_reads_back_whatever_the_names(run):
    names = ["a\rb", "c\x1bd", "\ufeffe", "f\n\ng", " h", "#i"]
    links = [{"source": names[0], "target": name} for name in names[1:]]
    Path("g.json").write_text(json.dumps({"nodes": [{"id": x} for x in names], "links": links}))
    assert run("optimise g.json -p 3 -o r.csv").code == 0
    assert run("verify g.json r.csv -p 3").code == 0


def test_pins_with_a_cluster_to_each_column(run):
    for hosts, pins in (
        ("name\nTable 1\nTable 2\n", PLAN),
        ("name\nbig\nsmall\n", "big,small\nAnn,Di\n"),
    ):
        found = answer(run, "optimise c.csv --blocks h.csv --fixed t.csv", h=hosts, t=pins)
        assert [found["fixed"]["Ann"], found["fixed"]["Di"]] == hosts.split("\n")[1:3]


@pytest.mark.parametrize("names", [["host1", "host2"], ["Table 1", "Table 2"], ["big", "Room A"]])
def test_a_clusters_name_is_no_header(run, names):
    assert list(answer(run, "optimise c.csv --blocks h.csv", h="\n".join(names))["blocks"]) == names
    pins = f"Anne,{names[1]}\nBo,{names[0]}\n"
    assert "no vertex 'Anne'" in refusal(run, "optimise c.csv --fixed t.csv", t=pins)


def test_a_workbook_in_every_role(run):
    sheets = {
        "vertices": "name,load\n" + "".join(f"{name},2\n" for each in TRIANGLES for name in each),
        "together": "Ann,Bo",
        "apart": "Cy,Di",
        "blocks": "table,load\nTable 1,6\nTable 2,6",
        "fixed": "guest,table\nFlo,Table 2",
        "start": PLAN,
    }
    workbook("b.xlsx", graph="\n\n,Who knows whom\n," + CLASS.replace("\n", "\n,"), **sheets)
    assert "--sheet one of 'graph', 'vertices'" in refusal(run, "info b.xlsx")
    flags = [f"--{role} b.xlsx --{role}-sheet {role}" for role in sheets]
    found = answer(run, f"optimise b.xlsx --sheet graph {' '.join(flags)}")
    assert (found["objective_value"], found["start"]["moved"]) == (1, 0)
    flags[-1] = "b.xlsx --partition-sheet start"
    assert run(f"verify b.xlsx --sheet graph {' '.join(flags)}").code == 0


def test_a_workbooks_merged_labels_numbers_and_errors(run):
    book = workbook("b.xlsx", teams="team,id\nx,3\n,4\ny,5\n,6")
    for span in "A2:A3", "A4:A5":
        book["teams"].merge_cells(span)
    book.save("b.xlsx")
    assert answer(run, "solve p.csv -p 3 --together b.xlsx")["together"] == [["3", "4"], ["5", "6"]]
    book = workbook("b.xlsx", edges='from,to,weight\n#a,b "c",1')
    book["edges"]["C2"] = 0.1 + 0.7
    book.save("b.xlsx")
    assert edges(run, "b.xlsx") == {'#a-b "c"': 0.8}
    book["edges"]["C2"] = "#REF!"
    book.save("b.xlsx")
    assert "line 2: the weight '#REF!'" in refusal(run, "info b.xlsx")


def test_workbooks_that_cannot_be_read(run, monkeypatch):
    with zipfile.ZipFile("bad.xlsx", "w") as archive:
        archive.writestr("xl/workbook.xml", "<")
    assert "damaged" in refusal(run, "info bad.xlsx")
    assert "no workbook" in refusal(run, "info c.csv --sheet one")
    workbook("b.xlsx", one=CLASS)
    assert "no sheet 'two'" in refusal(run, "info b.xlsx --sheet two")
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    assert "pqpart[xlsx]" in refusal(run, "info b.xlsx")
