"""From a path to a graph: decode the file, tell its format, and run that format's reader."""

from os import PathLike
from types import EllipsisType
from typing import Any

from pqpart.core.graph import Graph, near_matches
from pqpart.errors import FileError, warn
from pqpart.formats.catalogue import choose_format
from pqpart.formats.text.files import display_name, read_source
from pqpart.formats.text.options import OF_ANY_FILE, Options
from pqpart.formats.text.source import GraphFile, Source, shown

__all__ = ["load", "read_file", "read_graph"]

OWN_WEIGHTS = ("weight", "vertex_weights", "1")  # What METIS's and an instance's may be called.


def load(path: str | PathLike[str], **options: Any) -> GraphFile:
    """Read a graph as `read_graph` does, and return it with the choices made on the way."""
    others = {key: options.pop(key, None) for key in map("vertices_{}".format, OF_ANY_FILE)}
    return read_file(path, Options(**options, others=others))


def read_file(path: str | PathLike[str], options: Options) -> GraphFile:
    try:
        source = read_source(path, options)
        graph = choose_format(source, options.format).read(source)
        if options.vertices is not None:
            from pqpart.formats.vertices.table import with_table

            table = read_source(options.vertices, options.beside("vertices"))
            graph = with_table(graph, table, is_weighed=options.vertex_weight is not None)
            source.notes += (f"{table.name}: {note}" for note in table.notes)
        return source.result(_with_sizes(source, graph))
    except MemoryError:
        pass  # Raising outside the handler lets go of what was read.
    raise FileError("there is not enough memory to read this graph", file=display_name(path))


def _with_sizes(source: Source, graph: Graph) -> Graph:
    """The graph with the vertex weights that were asked for, or else with the file's own."""
    asked = source.options.vertex_weight
    titles = {title.casefold(): title for title in graph.attributes}
    if asked is not None:
        title = asked if asked in graph.attributes else titles.get(asked.casefold())
        title = title or titles.get(f"weight{asked}")  # METIS's several weights go by number.
        if title is not None:
            graph = graph.with_vertices(sizes=graph.attributes[title])
        elif graph.vertex_weights is None or asked.casefold() not in OWN_WEIGHTS:
            cause = f"the vertices have no attribute {shown(asked)} for --vertex-weight"
            raise source.error(cause, remedy=near_matches(asked, graph.attributes))
    if graph.vertex_weights is not None:
        source.note("the vertices have weights, so a cluster's size is their sum")
    elif "weight" in titles:
        source.note(f"the vertex weights are ignored; --vertex-weight {titles['weight']} uses them")
    return graph


def read_graph(
    path: str | PathLike[str],
    *,
    format: str | None = None,
    weight: str | EllipsisType | None = ...,
    repeated: str = "auto",
    round_weights: int | None = None,
    vertex_weight: str | None = None,
    **options: Any,
) -> Graph:
    """Read a graph file, perhaps packed. Its vertices are strings, spelt as in the file.

    "-" is standard input. The options are the commands' reading flags, with underscores for
    hyphens, as docs/formats.md lists them. `weight=None` ignores weights, and `columns` may be a
    pair.

    Each choice that the answer depends on is logged to the logger "pqpart" at INFO. One that
    changes the answer unasked is a `ReadingWarning` too.

    Raises:
        InputError: The file is unreadable, malformed, ambiguous or past the limits.
    """
    import logging

    options |= {"round_weights": round_weights, "vertex_weight": vertex_weight}
    loaded = load(path, format=format, weight=weight, repeated=repeated, **options)
    for note in loaded.notes:
        logging.getLogger("pqpart").info("%s", note)
    for warning in loaded.warnings:
        warn(f"{display_name(path)}: {warning}")
    if {"together_choices", "apart_choices"} & {key for key, x in options.items() if x}:
        warn("a graph holds no groups; pqpart.formats.load gives them as `conditions`")
    return loaded.graph
