"""What GraphML and GEXF share: XML streamed through expat, with lines and without entities."""

from xml.parsers import expat

from pqpart.formats.readers.elements import Elements
from pqpart.formats.text.source import Source

__all__ = ["Element", "XmlEvents"]

DEEPEST = 200

Element = tuple[str, int, dict[str, str], dict[str, str]]  # Tag, line, attributes, children's data.


class XmlEvents:
    """A format's reader gives `start` and `end`. `open` has the elements around the present one."""

    def __init__(self, source: Source) -> None:
        self.source, self.elements = source, Elements(source)
        self.graphs = 0  # Those begun so far.
        self.open: list[Element] = [("", 1, {}, {})]
        self.characters: list[str] = []
        self._parser = expat.ParserCreate()
        self._text = source.text.lstrip()
        self._blank_lines = source.text.count("\n", 0, len(source.text) - len(self._text))

    @property
    def is_chosen(self) -> bool:
        """Whether the present graph is the one to read."""
        return self.graphs - 1 == (self.source.options.index or 0)

    def start(self, name: str, line: int, given: dict[str, str]) -> str:
        """Return the tag under which the element is kept open."""
        raise NotImplementedError

    def end(self, element: Element) -> None:
        raise NotImplementedError

    def parse(self) -> Elements:
        parser = self._parser
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = self._refuse_doctype
        parser.StartElementHandler = self._open_element
        parser.EndElementHandler = lambda _: self.end(self.open.pop())
        parser.CharacterDataHandler = self.characters.append
        try:
            parser.Parse(self._text, True)
        except expat.ExpatError as error:
            reason = expat.ErrorString(error.code)
            if reason == expat.errors.XML_ERROR_NO_MEMORY:
                raise MemoryError from None
            cause = f"this is not well-formed XML at column {error.offset + 1} ({reason})"
            raise self.source.error(cause, error.lineno + self._blank_lines) from None
        self.source.choose_graph(self.graphs)
        return self.elements

    def _open_element(self, name: str, given: dict[str, str]) -> None:
        line = self._parser.CurrentLineNumber + self._blank_lines
        if len(self.open) > DEEPEST:
            raise self.source.error("the elements are nested too deeply", line)
        self.open.append((self.start(name, line, given), line, given, {}))

    def _refuse_doctype(self, *_: object) -> None:
        line = self._parser.CurrentLineNumber + self._blank_lines
        raise self.source.error(
            "a DOCTYPE can define entities, which are not read", line, "remove it"
        )
