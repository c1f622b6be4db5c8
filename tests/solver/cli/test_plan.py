import csv
import re
from html import unescape
from html.parser import HTMLParser
from pathlib import Path

import networkx as nx
import pytest

from pqpart.outputs.pictures import canvas

NAMES = ["<script>x</script>", "</svg><img src=x>", "{{ 7 * 7 }}", "Zoë 10", "Zoe 9", "a & $b$"]


def write(path, rows):
    with Path(path).open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)


def names_in(page, section):
    part = re.search(rf'id="{section}".*?</(section|p>\n(?!<ul))', page, re.DOTALL)[0]
    return [unescape(name) for name in re.findall("<bdi>(.*?)</bdi>", part)]


@pytest.fixture
def no_matplotlib(monkeypatch):
    monkeypatch.setattr(canvas, "find_spec", lambda name: None)


def test_a_plan_has_every_member_the_limits_and_the_picture_with_names_as_text(run):
    name = dict(zip("abcdef", NAMES, strict=True))
    edges = [[name[u] for u in line.split()] for line in Path("g.txt").read_text().splitlines()]
    write("odd.csv", [("source", "target"), *edges])
    write("tables.csv", [("table", "size"), ("<b>top", 3), ("side", 4)])
    write("fixed.csv", [("vertex", "table"), (NAMES[0], "<b>top")])
    assert run("optimise odd.csv --blocks tables.csv --fixed fixed.csv -q 2 -o p.html").code == 0
    page, tags = Path("p.html").read_text("utf-8"), []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, _: tags.append(tag)
    parser.feed(page)
    assert tags.count("svg") == 1 and not {"script", "img", "link"} & set(tags)
    assert "<b>top" not in page
    assert "fixed" not in page.partition('id="limits"')[0]  # The sheets to hand out show no rules.
    assert names_in(page, "clusters") == [
        *("<b>top", "size", "cut", NAMES[1], NAMES[0], NAMES[2]),
        *("side", "size", "cut", "a & $b$", "Zoe 9", "Zoë 10"),
    ]
    assert names_in(page, "index")[:2] == [NAMES[1], "<b>top"]
    assert "3 of 4" in page and "<td>at most 2</td><td>up to 1</td>" in page
    drawn = map(unescape, re.findall("<text.*?>(.*?)</text>", page))
    assert {"<b>top", "side", *NAMES} <= set(drawn)


def test_without_matplotlib_a_plan_lacks_only_its_picture(run, no_matplotlib):
    done = run("solve g.txt -p 2 -q 2 --partial -o plan.html")
    page = Path("plan.html").read_text("utf-8")
    assert done.code == 0 and "no picture" in done.err and "<svg" not in page
    assert "No: there is no partition" in page.partition('id="clusters"')[0]
    assert names_in(page, "left-out") == ["c", "d"]


def test_several_outputs_are_all_written_and_each_spares_the_input(run, no_matplotlib):
    assert run("solve g.txt -p 3 -o a.html -o a.csv").code == 0
    assert Path("a.html").exists() and run("verify g.txt a.csv -p 3 -q 1").code == 0
    assert "a page to print" in run("verify g.txt a.html").err
    assert "replace the graph" in run("solve g.txt -p 3 -o g.txt -o b.csv").err
    assert "same name" in run("solve g.txt -p 3 -o a.csv -o a.csv").err


def test_all_members_prints_each_vertex_once_under_its_cluster(run):
    graph = nx.relabel_nodes(nx.ring_of_cliques(14, 8), "vertex-{}".format)
    graph.add_edge("vertex-0", "leaf")
    nx.write_edgelist(graph, "ring.txt", data=False)
    assert "--all-members" in run("solve ring.txt -p 8").out
    out = run("solve ring.txt -p 8 --all-members -o a.csv").out
    printed = []
    for line in out.partition("members\n")[2].partition("\n\n")[0].splitlines():
        words = line.split()
        if words[0].isdigit():
            number, _, _, *words = words
        printed += [[word, number] for word in words]
    assert sorted(printed) == sorted(csv.reader(Path("a.csv").read_text().splitlines()[1:]))


def test_vertices_without_a_neighbour_in_their_cluster_are_counted(run, no_matplotlib):
    assert "Every vertex has a neighbour in its cluster." in run("optimise g.txt -k 2").out
    Path("star.txt").write_text("hub a\nhub b\nhub c\nhub d\nhub e\n")
    done = run("optimise star.txt -k 2 -o p.html")
    lonely = names_in(Path("p.html").read_text("utf-8"), "lonely")
    assert f"3 vertices have no neighbour in their cluster: {lonely[0]}, " in done.out
    assert len(lonely) == 3 and "hub" not in lonely
    assert "1 vertex has no neighbour in its cluster" in run("optimise star.txt -p 5").out
