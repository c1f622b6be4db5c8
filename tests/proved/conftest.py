import json
import os
import subprocess
from pathlib import Path

import pytest


@pytest.fixture
def program():
    if not os.environ.get("PQCHECK"):
        pytest.skip("this needs Lean; `make test-pqcheck` runs it")
    return Path(os.environ["PQCHECK"]).resolve()


@pytest.fixture
def pqcheck(program, tmp_path):
    """Runs it on two files, or on two objects that it first saves. Gives its code and its text."""

    def run(*inputs):
        paths = [tmp_path / "instance.json", tmp_path / "certificate.json"]
        for i, each in enumerate(inputs):
            if isinstance(each, Path):
                paths[i] = each
            else:
                paths[i].write_bytes(each if type(each) is bytes else json.dumps(each).encode())
        done = subprocess.run([program, *paths], capture_output=True, encoding="utf-8")
        return done.returncode, done.stdout + done.stderr

    return run
