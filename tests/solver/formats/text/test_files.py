import gzip
import os
import stat
import subprocess
import sys

import pytest

from pqpart.errors import InputError
from pqpart.formats.text.files import read_text, write_atomically

PACKED = gzip.compress(b"a b\n" * 50, mtime=0)


@pytest.mark.parametrize("name", ["absent", ".", "nul\0"])
def test_unreadable_paths(tmp_path, name):
    with pytest.raises(InputError, match="cannot read"):
        read_text(tmp_path / name)


@pytest.mark.parametrize("data", [PACKED[:-9], PACKED[:-8] + bytes(8), PACKED[:10] + b"\xff" * 9])
def test_corrupt_gzip(refusal, data):
    assert "corrupt or cut short" in refusal("g.gz", data)


def test_gzip_bomb(refusal):
    assert "gunzip" in refusal("bomb.gz", gzip.compress(b"1 2\n" * (1 << 18)) * 2000)


@pytest.mark.parametrize("name", ["answer.json", "answer.json.gz"])
def test_what_is_written_reads_back(tmp_path, name):
    write_atomically(tmp_path / name, "Zoë\n")
    assert read_text(tmp_path / name) == "Zoë\n"
    assert (tmp_path / name).read_bytes().startswith(b"\x1f\x8b") == name.endswith(".gz")
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_permissions_are_ordinary_or_kept_and_links_are_followed(tmp_path):
    plain, target, link = (tmp_path / name for name in ("plain", "target", "link"))
    plain.touch()
    link.symlink_to(target)
    write_atomically(link, "old")
    assert target.stat().st_mode == plain.stat().st_mode
    target.chmod(0o640)
    write_atomically(link, b"new")
    assert link.is_symlink()
    assert (target.read_text(), stat.S_IMODE(target.stat().st_mode)) == ("new", 0o640)


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def fail(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "answer").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(InputError, match="no space left"):
        write_atomically(tmp_path / "answer", "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("name", [".", "absent/answer"])
def test_unwritable_paths(tmp_path, name):
    with pytest.raises(InputError, match="cannot write"):
        write_atomically(tmp_path / name, "text")


@pytest.mark.skipif(os.name != "posix", reason="needs /dev/stdout")
def test_redirected_standard_output_keeps_what_was_printed(tmp_path):
    script = (
        "from pqpart.formats.text.files import write_atomically as write; "
        "print(1); write('/dev/stdout', '2'); print(3)"
    )
    with (tmp_path / "out").open("w") as out:
        subprocess.run([sys.executable, "-c", script], stdout=out, check=True)
    assert (tmp_path / "out").read_text() == "1\n23\n"
