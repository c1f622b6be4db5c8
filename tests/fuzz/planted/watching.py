"""Run a campaign only until it has a failure on disk, which spares the shrinking."""

import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil


def cpu_seconds(pid):
    root, spent = psutil.Process(pid), 0
    for process in root, *root.children(recursive=True):
        with suppress(psutil.Error):
            spent += sum(process.cpu_times()[:4])
    return spent


def first_failure(*flags, **environment):
    """The fields of a one-job campaign's first failure, or None if it passes.

    The field `cpu_seconds` is added: what all its processes had used by then.
    """
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        out = Path(folder, "campaign")
        command = [sys.executable, "-m", "pqfuzz", "run", "--out", out, "--jobs", 1, *flags]
        environment = {**os.environ, "XDG_STATE_HOME": folder, **environment}
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        with subprocess.Popen(list(map(str, command)), env=environment, **quiet) as campaign:
            while True:
                code = campaign.poll()
                for file in out.glob("failures/[!.]*.json"):
                    spent = 0 if code is not None else cpu_seconds(campaign.pid)
                    campaign.kill()
                    return json.loads(file.read_text("utf-8")) | {"cpu_seconds": spent}
                if code is not None:
                    break
                time.sleep(0.05)
    if code:
        raise RuntimeError(f"the campaign ended with {code}, and left no failure")
    return None
