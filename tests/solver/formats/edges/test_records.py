from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

RECORDS = st.lists(st.tuples(st.integers(1, 4), st.integers(1, 4), st.integers(0, 3)), max_size=8)


@settings(derandomize=True, database=None, deadline=None, max_examples=150)
@given(records=RECORDS, mirror=st.booleans(), repeated=st.sampled_from(["auto", "sum", "once"]))
def test_repeats_follow_the_rules(edges, records, mirror, repeated):
    records += [(v, u, w) for u, v, w in records if mirror]
    arcs, largest = Counter(), Counter()
    for u, v, w in records:
        if u != v and w:
            arcs[u, v] += w
            pair = min(u, v), max(u, v)
            largest[pair] = max(largest[pair], w)
    both_ends = all(arcs[v, u] == w for (u, v), w in arcs.items())
    expected = {}
    for (u, v), w in largest.items():
        total = arcs[u, v] + arcs[v, u]
        auto = total // 2 if both_ends else total
        expected[f"{u}-{v}"] = {"auto": auto, "sum": total, "once": w}[repeated]
    text = "from to weight\n" + "".join(f"{u} {v} {w}\n" for u, v, w in records)
    assert edges("g.edges", text, repeated=repeated) == expected


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("a b\nb a\n", "both ends"),
        ("a b\nb a\nb c\n", "added up 1 repeated"),
        ("a a\n", "1 loop"),
        ("a b 0\n", "weight 0"),
    ],
)
def test_each_choice_is_reported_and_no_vertex_is_lost(read, text, note):
    loaded = read("g.txt", text)
    assert note in loaded.notes[-1]
    assert set(loaded.graph.names) == set(filter(str.isalpha, text))


def test_sums_cannot_overflow(refusal, edges):
    assert edges("g.txt", f"a b {2**53 - 1}\nb a {2**53 - 1}\n") == {"a-b": 2**53 - 1}
    assert "2^53" in refusal("g.txt", f"a b {2**52}\n" * 4096)
    assert "2^53" in refusal("g.txt", f"a b {2**52}\nb a {2**52}\n" * 4096)
