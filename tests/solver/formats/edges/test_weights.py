from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st


def star(weights):
    return "".join(f"hub\t{leaf}\t{weight}\n" for leaf, weight in enumerate(weights))


@settings(derandomize=True, database=None, deadline=None, max_examples=60)
@given(
    weights=st.lists(st.decimals("0.0001", 10**6, places=4), min_size=1, max_size=4),
    style=st.sampled_from("fe"),
    mark=st.sampled_from(".,"),
)
def test_decimals_are_exact(read, weights, style, mark):
    text = star(format(weight, style).replace(".", mark) for weight in weights)
    graph = read("g.tsv", text, decimal=mark).graph
    assert [Decimal(degree) / graph.scale for degree in graph.degree[1:]] == weights


@pytest.mark.parametrize(
    ("weights", "options", "scaled", "scale"),
    [
        (["2.0", "2e0", "+3", "1E2"], {}, [2, 2, 3, 100], 1),
        ([".5", "1.250"], {}, [50, 125], 100),
        (["1,250", "0,5"], {}, [125, 50], 100),
        (["1,250", "0.5"], {}, [12500, 5], 10),
        (["1.234,5", "1 000"], {}, [12345, 10000], 10),
        (["-0.0", "1"], {}, [0, 1], 1),
        (["0.30000000000000004", "0.25", "1e-999"], {"round_weights": 1}, [3, 2, 0], 10),
    ],
)
def test_spellings(read, weights, options, scaled, scale):
    graph = read("g.tsv", star(weights), **options).graph
    assert (list(graph.degree[1:]), graph.scale) == (scaled, scale)


@pytest.mark.parametrize(
    ("weight", "remedy"),
    [
        *((bad, "--unweighted") for bad in ("-1", "nan", "inf", "", "1_0", "٣", "0x1", "1e9999")),
        ("1,234", "--decimal"),
        (2**53, "2^53"),
    ],
)
def test_bad_weights_name_their_line(refusal, weight, remedy):
    message = refusal("g.tsv", star([1, weight]))
    assert "line 2" in message
    assert remedy in message
