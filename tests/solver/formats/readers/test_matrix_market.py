import io

import pytest

PATH = {"1-2": 4, "2-3": 0.5}
PLAIN = {"1-2": 1, "2-3": 1}


def mtx(kind, *lines):
    return "\n".join([f"%%MatrixMarket matrix {kind}", *lines, ""])


@pytest.mark.parametrize(
    ("text", "weight", "expected"),
    [
        (
            mtx("coordinate real symmetric", "% x", "3 3 3", "2 1 4", "", "3 2 .5", "3 3 9"),
            ...,
            PATH,
        ),
        (mtx("coordinate real general", "2 2 2", "1 2 4", "2 1 4e0"), ..., {"1-2": 4}),
        (mtx("coordinate integer general", "2 2 2", "1 2 4", "2 1 3"), ..., {"1-2": 7}),
        (mtx("Coordinate Pattern General", "3 3 2", "1 2", "2e0 3.0"), ..., PLAIN),
        (mtx("coordinate real general", "3 3 3", "1 2 -4", "2 3 1", "1 3 0.0"), None, PLAIN),
        (
            mtx("coordinate complex hermitian", "3 3 3", "2 1 0 1", "3 2 1 0", "3 1 0 0"),
            None,
            PLAIN,
        ),
        (mtx("array real symmetric", "3 3", "0", "4", "0", "0", "0.5", "0"), ..., PATH),
        (mtx("array real skew-symmetric", "3 3", "-4", "0", "2"), None, PLAIN),
    ],
)
def test_kinds_of_matrix(edges, text, weight, expected):
    assert edges("g.mtx", text, weight=weight) == expected


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("is_dense", [False, True])
def test_what_scipy_writes(edges, symmetry, is_dense):
    sparse, files = map(pytest.importorskip, ("scipy.sparse", "scipy.io"))
    matrix, stream = sparse.coo_array([[0, 4, 0], [4, 0, 0.5], [0, 0.5, 0]]), io.BytesIO()
    files.mmwrite(stream, matrix.toarray() if is_dense else matrix, symmetry=symmetry)
    assert edges("g.mtx", stream.getvalue()) == PATH


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2 2 1\n1 2\n", "line 1: expected a banner"),
        (mtx("coordinate real general", "2 2"), "line 2: expected the sizes"),
        (mtx("coordinate real general", "2 3 0"), "line 2: an adjacency matrix is square"),
        (mtx("coordinate real skew-symmetric", "2 2 1", "2 1 1"), "--unweighted"),
        (mtx("coordinate real general", "2 2 1", "1 2"), "fields, by the banner"),
        (mtx("coordinate pattern general", "2 2 1", "1 2 5"), "fields, by the banner"),
        (mtx("coordinate pattern general", "2 2 1", "0 1"), "line 3: there is no vertex 0"),
        (mtx("coordinate pattern general", "2 2 1", "1 2", "2 1", "1 1"), "line 4: the header"),
        (mtx("coordinate real general", "2 2 2", "1 1 0", "1 2 -1"), "line 4: the weight '-1'"),
    ],
)
def test_refusals(refusal, text, cause):
    assert cause in refusal("g.mtx", text)
