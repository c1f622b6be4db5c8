import pickle

import pytest

from pqpart.errors import FileError


def test_a_code_page_is_a_reported_guess(read):
    loaded = read("g.txt", "Zoë Bo\n".encode("cp1252"))
    assert list(loaded.graph.names) == ["Zoë", "Bo"]
    assert "--encoding" in loaded.notes[0]


def test_a_named_encoding(edges):
    assert edges("g.txt", "Аня Юра\n".encode("cp1251"), encoding="cp1251") == {"Аня-Юра": 1}


def test_marks_of_joined_files_are_not_part_of_a_name(edges):
    assert edges("g.txt", "\ufeffa b\r\r\n\ufeffa c\r\n\x1a") == {"a-b": 1, "a-c": 1}


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"Zo\xc3\xab a\rZo\xeb b\r", "line 2: this is not UTF-8"),
        (b"a b\nc\0 d\n", "line 2: the control character"),
        (bytes(range(256)), "--encoding"),
        (bytes(100), "binary"),
        (b"PK\x03\x04", "zip"),
        ("a b\n".encode("utf-16")[:-1], "not utf-16"),
    ],
)
def test_what_is_not_text(refusal, data, cause):
    assert cause in refusal("g.txt", data)


def test_one_stray_byte_does_not_change_the_other_names(refusal):
    assert "line 2: this is not UTF-8" in refusal("g.txt", b"a Zo\xc3\xab\nb Zo\xe9")


def test_an_error_has_its_parts_as_data(read):
    with pytest.raises(FileError) as caught:
        read("g.txt", "a b 1\nb c -1\n")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.place, error.cause) == (2, "the weight '-1' is negative")
    assert str(error) == f"{error.file}, line 2: {error.cause}; {error.remedy}"
