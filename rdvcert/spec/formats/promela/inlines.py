"""Inlines as SPIN treats them: text, put in place of each call with the arguments pasted in."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from rdvcert.spec.formats.promela.expressions import CONSTANTS, FIELDS, ROOTS, TYPES
from rdvcert.spec.formats.promela.tokens import File, Lexeme, take_arguments, texts
from rdvcert.spec.words import quote, unknown

_KEYWORDS = frozenset(("if", "fi", "else", "skip", "assert", "atomic", "d_step", *TYPES))
_RESERVED = frozenset(
    (
        *("empty", "full", "nempty", "nfull", "len", "enabled", "eval", "of", "od", "pid"),
        *("priority", "provided", "trace", "notrace", "xr", "xs", "MISS", "SAME", "NEAR", "FAR"),
        *("LOOK", "BEGIN_COMPUTE", "END_COMPUTE", "BEGIN_MOVE", "END_MOVE"),
        *("local", "hidden", "show"),
    )
)
"""Words of SPIN and of Types.pml that have no other meaning here."""

_Arguments = Mapping[str, list[Lexeme]]


class Inline(NamedTuple):
    name: Lexeme
    parameters: tuple[str, ...]
    body: list[Lexeme]
    """With its braces."""


def definitions(file: File, program: Sequence[Lexeme]) -> dict[str, Inline]:
    inlines: dict[str, Inline] = {}
    rest = list(reversed(program))
    while rest:
        head = rest.pop()
        if head.text == ";":
            continue
        if head.text != "inline":
            raise file.unexpected(head)
        inline = _definition(file, head, rest)
        if inlines.setdefault(inline.name.text, inline) is not inline:
            message = f"there is already an inline named {quote(inline.name.text)}"
            raise file.error(inline.name, message)
    return inlines


def _definition(file: File, head: Lexeme, rest: list[Lexeme]) -> Inline:
    malformed = "expected 'inline Name(a, b) { ... }'"
    if len(rest) < 2 or not rest[-1].text.isidentifier() or rest[-2].text != "(":
        raise file.error(head, malformed)
    name = rest.pop()
    written, _ = take_arguments(rest)
    parameters: dict[str, None] = {}
    for parameter in [] if written == [[]] else written:
        word = parameter[0].text if len(parameter) == 1 else ""
        if not word.isidentifier() or word in parameters or word in _KEYWORDS or word in CONSTANTS:
            message = "a parameter must be a name of its own: no type, keyword or constant"
            raise file.error(parameter[0] if parameter else name, message)
        parameters[word] = None
    if not rest or rest[-1].text != "{":
        raise file.error(rest[-1] if rest else name, malformed)
    body, depth = [rest.pop()], 1
    while depth:
        if not rest or rest[-1].text == "inline":
            raise file.error(body[0], "this '{' is never closed")
        body.append(rest.pop())
        depth += (body[-1].text == "{") - (body[-1].text == "}")
    return Inline(name, tuple(parameters), body)


class Paster:
    def __init__(self, file: File, inlines: Mapping[str, Inline]) -> None:
        self.file, self.inlines = file, inlines
        self.called: set[str] = set()
        self.nicknames: dict[str, str] = {}
        """The parameters that stood for the whole observation or the whole command."""

    def pasted(self, lexemes: Sequence[Lexeme]) -> list[Lexeme]:
        """The lexemes with each call followed by the body that it stands for."""
        self.file.spend(len(lexemes))
        self.file.refuse_unread(lexemes)
        result: list[Lexeme] = []
        rest = list(reversed(lexemes))
        while rest:
            name = rest.pop()
            result.append(name)
            if not (rest and rest[-1].text == "("):
                continue
            if name.text in self.inlines:
                result += self._call(self.inlines[name.text], name, rest)
            elif (
                name.text.isidentifier() and name.text not in _KEYWORDS and not rest[-1].begins_line
            ):
                raise self.file.error(name, unknown(name.text, self.inlines, "inline"))
        return result

    def _call(self, inline: Inline, name: Lexeme, rest: list[Lexeme]) -> list[Lexeme]:
        self.called.add(name.text)
        opening = rest[-1]._replace(begins_line=False)
        arguments, closing = take_arguments(rest)
        arguments = [] if arguments == [[]] else arguments
        if closing is None or len(arguments) != len(inline.parameters) or not all(arguments):
            message = f"{quote(name.text)} takes {len(inline.parameters)} arguments"
            raise self.file.error(name, message)
        given = dict(zip(inline.parameters, arguments, strict=True))
        for parameter, argument in given.items():
            self._check(inline, parameter, given)
            if len(argument) == 1 and argument[0].text in ROOTS:
                self.nicknames[parameter] = argument[0].text
        comma = opening._replace(text=",")
        listed = [lexeme for argument in arguments for lexeme in (comma, *argument)][1:]
        body = self.pasted(self._filled(inline.body, given))
        return [opening, *listed, closing, body[0]._replace(begins_line=False), *body[1:]]

    def _filled(self, body: list[Lexeme], given: _Arguments) -> list[Lexeme]:
        filled = body[:1]
        for before, lexeme in pairwise(body):
            if before.text == lexeme.text == "!" and not lexeme.spaced:
                self.file.warn_of_rejection(before, "'!!', which is its operator for a sorted send")
            argument = given.get(lexeme.text)
            if argument is None:
                filled.append(lexeme)
                continue
            if before.text == "." and texts(argument) != [lexeme.text]:
                message = f"SPIN pastes the argument for {quote(lexeme.text)} over this field too"
                raise self.file.error(lexeme, f"{message}; rename the parameter")
            self.file.spend(len(argument))
            # A lone name is best shown where it is used, and an expression where it is written.
            first = argument[0] if argument[1:] else lexeme._replace(text=argument[0].text)
            filled.append(first._replace(begins_line=lexeme.begins_line))
            filled += [part._replace(begins_line=False) for part in argument[1:]]
        return filled

    def _check(self, inline: Inline, parameter: str, given: _Arguments) -> None:
        """SPIN keeps an argument as its tokens run together, and not all survive that."""
        argument = given[parameter]
        self.file.spend(len(inline.body) // 10 + len(argument))
        if parameter in _RESERVED:
            self.file.warn_of_rejection(inline.name, f"{quote(parameter)} as a parameter's name")
        is_used = parameter in texts(inline.body)
        for first, second in pairwise(argument):
            is_constant = second.text.isdigit() or second.text in CONSTANTS
            survives = is_constant or second.text == "!"
            # A garbled '(' also spoils the arguments that follow.
            if first.text == "->" and not survives and (is_used or second.text == "("):
                message = "in an inline's argument, SPIN garbles what follows '->'"
                raise self.file.error(second, f"{message}, unless it is a bare constant")
            if is_used and first.text == second.text and first.text in ("-", "!"):
                self.file.warn_of_rejection(first, f"'{first.text} {first.text}' in an argument")
        if is_used and texts(argument) != [parameter]:
            self._check_names(inline, parameter, given)

    def _check_names(self, inline: Inline, parameter: str, given: _Arguments) -> None:
        argument = given[parameter]
        last, text = argument[-1], "".join(texts(argument))
        # SPIN has left the argument when it looks up its last name, and so replaces that again.
        if last.text in given and texts(given[last.text]) != [last.text]:
            is_ours = last.text in ROOTS or text.endswith(f".{last.text}")
            if not is_ours or "".join(texts(given[last.text])) in FIELDS:
                message = f"SPIN takes this for the parameter {quote(last.text)} of"
                raise self.file.error(last, f"{message} {quote(inline.name.text)}; rename one")
            clashing = last.text
        elif text in given:
            clashing = text
        elif re.search(rf"\.{parameter}|{parameter}\.", text):
            clashing = parameter
        else:
            return
        clash = f"{quote(text)} as an argument where a parameter is named {quote(clashing)}"
        self.file.warn_of_rejection(argument[0], clash)
