"""Files that promise or expand to too much are refused within a gigabyte of address space."""

import gzip
import subprocess
import sys

import pytest

SCRIPT = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
import pqpart
for path in sys.argv[1:]:
    try:
        print(pqpart.read_graph(path))
    except pqpart.InputError as error:
        print(error)
"""
BANNER = "%%MatrixMarket matrix "
ENTITIES = "".join(f'<!ENTITY e{at + 1} "{f"&e{at};" * 10}">' for at in range(10))
FILES = {
    "many.graph": ("4000000000 1\n", "past the limit"),
    "short.graph": ("10000000 50000000\n2\n", "cut short"),
    "many.col": ("p edge 5 4000000000\n", "past the limit"),
    "short.gr": ("p cep 10000000 50000000\n1 2\n", "cut short"),
    "many.json": ('{"format": 1, "n": 4000000000, "edges": []}', "past the limit"),
    "many.mtx": (BANNER + "coordinate real general\n9 9 4000000000\n", "past the limit"),
    "short.mtx": (BANNER + "coordinate real general\n9999999 9999999 50000000\n", "cut short"),
    "dense.mtx": (BANNER + "array real general\n9999999 9999999\n1\n", "cut short"),
    "many.net": ("*Vertices 4000000000\n", "past the limit"),
    "short.net": ("*Vertices 9999999\n*Matrix\n0 1\n", "cut short"),
    "many.s6": (":~~~~~~~~\n", "past the limit"),
    "short.g6": ("~~??_???\n", "graph6 characters"),
    "heavy.txt": ("a b 9007199254740991\nb c 1\n", "2^53"),
    "laughs.graphml": (f'<!DOCTYPE g [<!ENTITY e0 "x">{ENTITIES}]><graphml a="&e10;"/>', "DOCTYPE"),
    "bomb.gz": (gzip.compress(b"1 2\n" * (1 << 18), mtime=0) * 2000, "gunzip"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's cap on address space")
def test_refusals_under_a_memory_cap(tmp_path):
    for name, (content, _) in FILES.items():
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
    output = subprocess.check_output(
        [sys.executable, "-c", SCRIPT, *FILES], cwd=tmp_path, text=True
    )
    for (name, (_, cause)), message in zip(FILES.items(), output.splitlines(), strict=True):
        assert message.startswith(name)
        assert cause in message
