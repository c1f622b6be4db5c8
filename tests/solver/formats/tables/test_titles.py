import pytest

NUMBERED = {"1-2": 5, "2-3": 6}
NAMED = {"a-b": 1, "b-c": 1}


@pytest.mark.parametrize("header", [None, False])
@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("g.csv", "Roads\n1,2,5\n2,3,6\n", NUMBERED),
        ("g.csv", "Who knows whom,\nas of May,\na,b\nb,c\n", NAMED),
        ("g.csv", "Friends\n\na;b\nb;c\n", NAMED),
        ("g.txt", "Roads of the north 2020\n1 2 5\n2 3 6\n", NUMBERED),
        ("g.txt", "Roads\n1\t2\t5\n2\t3\t6\n", NUMBERED),
        ("g.txt", "Who knows whom in town\na b\nb c\n", NAMED),
    ],
)
def test_a_title_above_a_headerless_table(read, edges, name, text, expected, header):
    assert edges(name, text, header=header) == expected
    assert any("as a title" in note for note in read(name, text, header=header).notes)


@pytest.mark.parametrize("first", ["Friends", "a", "7", "New York b"])
def test_a_first_row_that_may_be_broken_is_skipped_only_on_request(refusal, edges, first):
    text = f"{first}\na b\nb c\n"
    assert "--skip-lines" in refusal("g.txt", text)
    assert edges("g.txt", text, skip_lines=1) == NAMED


def test_a_title_that_names_a_far_vertex_is_refused(refusal):
    text = "hub\n" + "1 2\n" * 1500 + "2 hub\n"
    assert "line 1: this line looks like a title" in refusal("g.txt", text)


def test_skipped_lines_keep_their_numbers(refusal):
    assert "line 4: the weight" in refusal("g.txt", "x\ny\na b 1\nb c -1\n", skip_lines=2)
