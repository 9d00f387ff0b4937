"""Where a document has its tables and listings, and which caption belongs to which table."""

from dataclasses import dataclass, field
from itertools import groupby, islice, pairwise
from typing import NamedTuple

from rdvcert.errors import LimitError
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.formats.latex.commands import TABLES
from rdvcert.spec.formats.latex.macros import COLUMN_TYPE, expand
from rdvcert.spec.formats.latex.printing import printed
from rdvcert.spec.formats.latex.tokens import LISTING, Stream, Token, Tokens, text_of
from rdvcert.spec.formats.rows.cells import Cell
from rdvcert.spec.header import as_name

MAX_TABLES = 200

_CAPTIONS = {"\\caption": "sot", "\\subcaption": "sot", "\\captionof": "smot"}
_FLOATS = ("table", "table*", "figure", "figure*", "sidewaystable", "wraptable", "wrapfigure")
_PICTURES = ("\\includegraphics", LISTING)
_LONGEST_NAME = 60
_LONGEST_LEGEND = 100_000
_DEEPEST = 50


@dataclass(eq=False)
class Table:
    offset: int
    columns: Tokens = field(default_factory=list)
    body: Tokens = field(default_factory=list)
    legend: Tokens = field(default_factory=list)
    """What stands below a table of `show --format latex`."""
    caption: str | None = None
    """The name that its caption begins with. Several tables may have one caption."""
    whole_caption: Cell | None = None
    siblings: list["Table"] = field(default_factory=list)
    """The tables that have its caption."""


class _Caption(NamedTuple):
    name: str
    whole: Cell


@dataclass
class _Environment:
    name: str
    table: Table | None = None
    start: int = 0
    items: list[Table | _Caption] = field(default_factory=list)
    """Its tables and its captions, in order. A picture counts as a table with no rows."""


class Outline:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.tables: list[Table] = []
        self.listings: list[Token] = []
        self.column_types: dict[str, Tokens] = {}
        self.body: Tokens = []
        """The text of the document, for rows that stand in no table."""
        self._open = [_Environment("")]
        self._stream = Stream(expand(source))
        for token in self._stream:
            if token.text[0] == "\\":
                self._command(token)
            else:
                self.body.append(token)
        while self._open:
            self._close()

    def _command(self, token: Token) -> None:
        stream, items = self._stream, self._open[-1].items
        if token.text == "\\begin":
            self._begin(token, stream.argument())
        elif token.text == "\\end":
            self._end(token, stream.argument())
        elif token.text in _CAPTIONS:
            items.append(_caption(stream.arguments(_CAPTIONS[token.text])[0]))
        elif token.text in ("\\subfloat", "\\subfigure", "\\subtable", "\\subcaptionbox"):
            self._captioned_box(token)
        elif token.text == COLUMN_TYPE:
            letter, columns = stream.arguments("tot")
            self.column_types[text_of(letter)] = columns
        else:
            self.body.append(token)
            if token.text in _PICTURES:
                items.append(Table(token.offset))
            if token.text == LISTING:
                self.listings.append(token)

    def _captioned_box(self, token: Token) -> None:
        """These commands are an environment with a caption, in other syntax."""
        stream = self._stream
        caption = stream.argument() if token.text == "\\subcaptionbox" else stream.option()
        (content,) = stream.arguments("oot")
        self._enter(token, _Environment("box", items=[_caption(caption or [])]))
        stream.push([*content, *(Token(text, token.offset) for text in ("\\end", *"{box}"))])

    def _enter(self, token: Token, environment: _Environment) -> None:
        if len(self._open) > _DEEPEST:
            raise LimitError(self.source.point_at(token.offset, "this is nested too deeply"))
        self._open.append(environment)

    def _begin(self, token: Token, name: Tokens) -> None:
        environment = _Environment(text_of(name))
        if environment.name == "document":
            self.body.clear()
            return
        self._enter(token, environment)
        self.body += _with_argument(token, name)
        if environment.name in TABLES:
            if len(self.tables) == MAX_TABLES:
                message = f"a LaTeX file may have at most {MAX_TABLES} tables"
                raise LimitError(f"{self.source.name}: {message}")
            columns = self._stream.arguments(TABLES[environment.name])
            # To a table around this one, its arguments are empty.
            required = len(TABLES[environment.name].replace("o", ""))
            self.body += [token._replace(text=brace) for brace in "{}" * required]
            environment.table = Table(token.offset, columns[0] if columns else [])
            environment.start = len(self.body)
            environment.items.append(environment.table)
            self.tables.append(environment.table)

    def _end(self, token: Token, name: Tokens) -> None:
        if all(environment.name != text_of(name) for environment in self._open[1:]):
            return  # pasted rows may have the end of their table, and not its beginning
        while (closed := self._close()).name != text_of(name):
            pass
        self.body += _with_argument(token, name)
        if closed.table is not None:
            closed.table.legend = self._legend()

    def _legend(self) -> Tokens:
        ahead = islice(self._stream.upcoming(), _LONGEST_LEGEND)
        if not self._stream.peek(60).lstrip("}% \n").startswith("\\noindent\\begin{minipage}"):
            return []
        return Stream(ahead).until("\\end")

    def _close(self) -> _Environment:
        closed = self._open.pop()
        if closed.table is not None:
            closed.table.body = self.body[closed.start :]
        if any(isinstance(item, _Caption) for item in closed.items):
            _give_captions(closed.items)
        elif self._open and closed.name not in _FLOATS:
            picture = [Table(0)] if closed.name == "tikzpicture" else []
            self._open[-1].items += closed.items or picture
        return closed


def _with_argument(command: Token, argument: Tokens) -> Tokens:
    return [command, command._replace(text="{"), *argument, command._replace(text="}")]


def _caption(tokens: Tokens) -> _Caption:
    """Its name is what stands before the first colon, if that is short and plain."""
    name = printed(Stream(tokens).until(":"), 0)
    is_plain = name.text and not name.fault and len(name.text) <= _LONGEST_NAME
    return _Caption(as_name(name.text.removesuffix(" .")) if is_plain else "", printed(tokens, 0))


def _give_captions(items: list[Table | _Caption]) -> None:
    """Captions stand all above their tables or all below. If that is unclear, they name none."""
    runs = [list(run) for _, run in groupby(items, key=type)]
    if isinstance(items[0], _Caption):
        if isinstance(items[-1], _Caption):
            return
        runs = [run[::-1] for run in reversed(runs)]
    for before, (caption, *_) in pairwise(runs):
        if isinstance(caption, _Caption):
            tables = [item for item in before if isinstance(item, Table)]
            for table in tables:
                table.caption, table.whole_caption = caption.name or None, caption.whole
                table.siblings = tables
