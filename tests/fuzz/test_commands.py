"""Bad input, and the commands that take files."""

import json
import shlex
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest

PATH = {"format": 1, "measure": "size", "p": 2, "q": 1, "n": 3, "edges": [[0, 1, 2], [1, 2, 1]]}
MARKUP = "<script>alert(1)</script>&]]>\x1b[2J\x00\ufffe"


def saved(name="case.json", **changes):
    Path(name).write_text(json.dumps(PATH | changes))
    return name


def assert_refused(ended, words):
    assert (ended.code, ended.out) == (2, "")
    assert ended.err.startswith("error: ") and ended.err.count("\n") == 1 and words in ended.err


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--methods", "serch"], "choose from search"),
        (["--methods", ""], "choose from search"),
        (["--families", "trees"], "choose from random"),
        (["--families", "piece"], "--graph"),
        (["--time-limit", "nan"], "--time-limit"),
        (["--case-time-limit", "0"], "--case-time-limit"),
        (["--solver-command", "no-such-solver"], "no-such-solver is not a program"),
        (["--solver-command", "'open"], "quotes"),
        (["--solver-command", " "], "empty"),
        (["--solver-stream", "no-such-solver"], "--solver-stream: no-such-solver"),
        (["--solver-function", "answer"], "MODULE:NAME"),
        (["--solver-function", "absent:answer"], "No module named 'absent'"),
        (["--solver-function", "json:answer"], "has no function answer"),
        (["--solver-function", "a:b", "--solver-stream", "cat"], "give one of them"),
        (["--questions", "optimum"], "choose from decide"),
        (["--no-q", "--questions", "decide"], "ask only smallest-q"),
        (["-p", "2", "--questions", "smallest-p"], "-p does not go with"),
        (["--unweighted", "--exhaustive", "3", "--multiplicity", "2"], "drop one"),
        (["--min-vertices", "65"], "raise --max-vertices"),
        (["--graph", "absent.txt"], "absent.txt"),
        (["--multiplicity", "2"], "--exhaustive"),
        (["--exhaustive", "3", "--families", "tree"], "drawn cases"),
        (["--scheduler", "nonsense://127.0.0.1:1"], "--scheduler"),
        (["--resume"], "leave out --resume"),
    ],
)
def test_a_bad_flag_is_refused_before_anything_is_written(pqfuzz, flags, words):
    assert_refused(pqfuzz("run --out c", *flags), words)
    assert not Path("c").exists()


def test_nothing_is_overwritten(pqfuzz):
    pqfuzz("run --out c --cases 2 --jobs 1 --methods search")
    before = {path: path.read_bytes() for path in Path("c").glob("*.*")}
    assert_refused(pqfuzz("run --out c"), "--resume")
    assert_refused(pqfuzz("run --out c --resume --seed 1"), "another --seed")
    assert_refused(pqfuzz("run --out ."), "not empty")
    assert_refused(pqfuzz("run --out c/summary.json"), "another --out")
    assert before == {path: path.read_bytes() for path in Path("c").glob("*.*")}
    progress = Path("c/progress.json")
    progress.write_text(progress.read_text().replace('"cases": 2,', '"cases": 1,'))
    assert_refused(pqfuzz("run --out c --resume"), "does not fit")
    progress.write_text('{"format": 1,\n "cases": ')
    assert_refused(pqfuzz("run --out c --resume"), "progress.json, line 2")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"format": 4}, "upgrade"),
        ({"p": None, "q": None}, '"q"'),
        ({"vertex": 3}, "below n"),
        ({"p": -1}, '"p"'),
        ({"n": 10**12}, "limit"),
        ({"measure": "girth"}, "one of size"),
        ({"edges": [[0, 3, 1]]}, "edges[0]"),
        ({"edges": [[0, 1, 1], [1, 0, 1]]}, "once"),
        ({"edges": [[0, 1, 2**53]]}, "2^53"),
        ({"edges": [[0, 1, 1.5]]}, "whole weights"),
        ({"edges": [[0, 0, 1]]}, "no loop"),
        ({"vertex_weights": [1]}, "n = 3 numbers"),
        ({"solver": "../x"}, "one of search"),
        ({"solver": "outside"}, "--solver-command"),
        ({"question": {"vertex": 3}}, "below n"),
        ({"witness": [[9]]}, "below n"),
    ],
)
def test_a_bad_file_is_refused_before_any_is_replayed(pqfuzz, changes, words):
    ended = pqfuzz("replay", saved("good.json"), saved(**changes))
    assert_refused(ended, words)
    assert "case.json" in ended.err


def test_a_command_from_someone_elses_file_is_not_run(pqfuzz, script):
    command = script("open('ran', 'w')")
    file = saved(solver="outside", solver_command=command, solver_directory=str(Path.cwd()))
    assert_refused(pqfuzz("replay", file), "if you trust it")
    assert_refused(pqfuzz("shrink", file), "if you trust it")
    assert not Path("ran").exists()
    assert pqfuzz("replay", file, "--solver-command", command).code == 1 and Path("ran").exists()


def test_a_replay_that_compared_nothing_does_not_pass(pqfuzz):
    ended = pqfuzz("replay --methods fpt-p", saved())
    assert (ended.code, ended.out) == (3, "case.json: fpt-p: unsupported\n")


def test_vertex_weights_reach_an_outside_solver_only_on_request(pqfuzz, example):
    file = saved(vertex_weights=[1, 2, 1])
    assert pqfuzz("replay", file, "--solver-command", example()).code == 3
    assert pqfuzz("replay --vertex-weights", file, "--solver-command", example()).code == 0


def test_shrink_makes_a_failure_file_of_a_bare_instance(pqfuzz, script, stored):
    command = script("""print('{"status": "no"}')""")
    assert_refused(pqfuzz("shrink --methods search", saved()), "no fault")
    assert pqfuzz("shrink case.json -o small.json --solver-command", command).code == 0
    small = stored("small.json")
    assert (small["n"], small["p"], small["q"], small["fault"]) == (1, 1, 0, "wrong-no")
    assert stored("case.json") == PATH
    assert pqfuzz("replay small.json").code == 1


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(Path(path).read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        assert not {"src", "href"} & dict(attributes).keys()
        self.tags.append(tag)

    def handle_data(self, data):
        self.text += data


def test_reports_draw_the_failure_and_keep_a_solvers_text_as_text(pqfuzz, script):
    source = f"import json, sys\nif json.load(open(sys.argv[-1]))['edges']: sys.exit({MARKUP!r})"
    command = script(source + """\nprint('{"status": "unknown"}')""", "<img>.py")
    folder = "c $(x) 'y"
    ended = pqfuzz("run --cases 4 --jobs 1 --solver-command", command, "--out", folder)
    page = Page(f"{folder}/report.html")
    assert not {"script", "img"} & set(page.tags)
    assert "<script>alert(1)</script>&]]>" in page.text and "<img>.py" in page.text
    assert (page.tags.count("circle"), page.tags.count("line")) == (2, 1)
    failure = ElementTree.parse(f"{folder}/junit.xml").find("*/*/failure")
    assert "<script>alert(1)</script>&]]>" in failure.text
    assert "\x1b" not in ended.out + ended.err + page.text
    replay = shlex.split(failure.text.splitlines()[-1])
    assert replay == ["pqfuzz", "replay", f"{folder}/failures/outside-crash.json"]


def test_a_campaign_that_asks_no_solver_reports_no_empty_cells(pqfuzz):
    flags = "--methods", "verifier", "--max-vertices", 4, "--cases", 10, "--jobs", 1
    out = pqfuzz("run", "--out", "alone", *flags).out
    assert "Passed" in out and "no confirmed answer" not in out
