"""Fixtures that write a file, read it, and put the graph in a form that is easy to compare."""

import pytest

from pqpart.errors import InputError
from pqpart.formats import load


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("formats")

    def read(name, content, **options):
        path = folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load(path, **options)

    return read


@pytest.fixture(scope="session")
def edges(read):
    """The edges as {"a-b": weight}, with the lesser name first."""

    def edges(name, content, **options):
        graph = read(name, content, **options).graph
        return {
            "-".join(sorted((graph.names[u], graph.names[v]))): graph.in_units(weight)
            for u, v, weight in graph.edges()
        }

    return edges


@pytest.fixture(scope="session")
def refusal(read):
    """The message with which a file is refused: one line, which names the file."""

    def refusal(name, content, **options):
        with pytest.raises(InputError) as caught:
            read(name, content, **options)
        message = str(caught.value)
        assert name in message
        assert "\n" not in message
        return message

    return refusal
