"""The docs' examples give the output that they show. `...` stands for any text."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def pages_with(text):
    pages = sorted([ROOT / "README.md", *ROOT.glob("docs/*.md")])
    chosen = [page for page in pages if text in page.read_text("utf-8")]
    return pytest.mark.parametrize("page", chosen, ids=lambda page: page.name)


@pages_with(">>> ")
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


@pages_with("```console\n$ ")
def test_console_examples(page, tmp_path):
    if page.name == "pqcheck.md":
        if not os.environ.get("PQCHECK"):
            pytest.skip("this needs Lean; `make test-pqcheck` runs it")
        (tmp_path / "build").mkdir()
        shutil.copy(os.environ["PQCHECK"], tmp_path / "build")
    shutil.copy(ROOT / "examples" / "lesmis.txt", tmp_path)
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    blocks = "".join(re.findall(r"```console\n(.*?)```", page.read_text("utf-8"), re.DOTALL))
    for example in re.split(r"^\$ ", blocks, flags=re.MULTILINE)[1:]:
        command, shown = re.split(r"(?<!\\)\n", example, maxsplit=1)  # A backslash goes on.
        done = subprocess.run(
            command,
            shell=True,
            cwd=tmp_path,
            env=os.environ | {"PATH": path, "XDG_STATE_HOME": str(tmp_path / "state")},
            capture_output=True,
            text=True,
        )
        untimed = re.sub(r"\d+\.\d{3}\b", "...", shown)
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        assert done.returncode == 0, done.stderr
        assert doctest.OutputChecker().check_output(untimed, done.stdout, flags), done.stdout


@pages_with("](")
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
    for name, fragment in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / name if name else page
        assert target.exists(), name
        if fragment:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            anchors = [re.sub(r"[^\w -]", "", x.lower()).replace(" ", "-") for x in headings]
            assert fragment in anchors, f"{name}#{fragment}"
