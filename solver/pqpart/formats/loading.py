"""From a path to a graph: decode the file, tell its format, and run that format's reader."""

from __future__ import annotations

from dataclasses import replace
from os import PathLike
from types import EllipsisType
from typing import Any

from pqpart.core.graph import Graph, near_matches
from pqpart.errors import InputError, warn
from pqpart.formats.catalogue import choose_format
from pqpart.formats.text.files import display_name, read_source
from pqpart.formats.text.options import Options
from pqpart.formats.text.source import GraphFile, Source, shown

__all__ = ["load", "read_beside", "read_file", "read_graph"]

NAMING_FORMATS = ("gml", "graphml", "gexf", "json")


def load(path: str | PathLike[str], **options: Any) -> GraphFile:
    """Read a graph as `read_graph` does, and return it with the choices made on the way."""
    return read_file(path, Options(**options))


def read_file(path: str | PathLike[str], options: Options) -> GraphFile:
    vertices, vertex_weight = options.vertices, options.vertex_weight
    name = display_name(path)
    try:
        table = None if vertices is None else read_beside(vertices, options)
        if table is not None:  # The weights are then a column of it, or an attribute like those.
            options = replace(options, vertex_weight=None)
        source = read_source(path, options)
        chosen = choose_format(source, options.format)
        if options.vertex_name is not None and chosen.name not in NAMING_FORMATS:
            raise source.error("only GML, GraphML, GEXF and JSON name nodes; drop --vertex-name")
        loaded = chosen.read(replace(source, format=chosen.name))
        return loaded if table is None else _with_table(loaded, table, vertex_weight)
    except MemoryError:
        pass  # Raising outside the handler lets go of what was read.
    raise InputError(f"{name}: there is not enough memory to read this graph")


def read_beside(path: str | PathLike[str], options: Options) -> Source:
    """A file that goes with a graph. It shares the decimal mark, and if need be the encoding."""
    return read_source(path, Options(decimal=options.decimal), other_encoding=options.encoding)


def _with_table(loaded: GraphFile, table: Source, vertex_weight: str | None) -> GraphFile:
    from pqpart.formats.vertices.table import VertexTable

    graph = VertexTable(table, loaded.graph).applied()
    if vertex_weight is not None:
        if vertex_weight not in graph.attributes:
            choices = near_matches(vertex_weight, graph.attributes)
            raise table.error(
                f"it has no column {shown(vertex_weight)} for --vertex-weight; {choices}"
            )
        graph = graph.with_vertices(sizes=graph.attributes[vertex_weight])
    elif graph.vertex_weights is not None and graph.n > loaded.graph.n:
        raise table.error(
            "it adds vertices that have no weight; name a column with --vertex-weight"
        )
    notes = tuple(f"{table.name}: {note}" for note in table.notes)
    return replace(loaded, graph=graph, notes=loaded.notes + notes)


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
    return loaded.graph
