"""Expands the macros that a file defines, and drops what its conditions hide.

What cannot be decided from the file stays in place, so that a table which has it is refused.
"""

from collections.abc import Callable
from typing import NamedTuple

from rdvcert.errors import LimitError
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.formats.latex.tokens import Stream, Token, Tokens, text_of, tokenize

MAX_EXPANDED = 1_000_000

UNCLEAR = "\\unclear "
"""Stands for a macro whose definition is beyond us. The token's `content` is its name."""
COLUMN_TYPE = "\\newcolumntype"

_DEEPEST = 30
_NEW_COMMANDS = ("\\newcommand", "\\renewcommand", "\\providecommand", "\\DeclareRobustCommand")
_DOCUMENT_COMMANDS = tuple(f"\\{verb}DocumentCommand" for verb in ("New", "Renew", "Declare"))
_OURS = "\\rdvchar"  # its definition depends on the engine, and its meaning does not
_SWITCH = {True: [Token("\\iftrue", 0)], False: [Token("\\iffalse", 0)]}


class _Macro(NamedTuple):
    body: Tokens | None
    """`None` if it is unclear."""
    parameters: int = 0
    default: Tokens | None = None


def expand(source: Source) -> Tokens:
    return _Expander(source).run()


def is_condition(token: Token, stream: Stream) -> bool:
    """`\\iff` is a symbol. Commands such as `\\ifthenelse` take arguments, and have no `\\fi`."""
    if token.text in ("\\iftrue", "\\iffalse"):
        return True
    return token.text.startswith("\\if") and token.text != "\\iff" and stream.peek() != "{"


class _Expander:
    def __init__(self, source: Source) -> None:
        self.source, self.stream = source, Stream(tokenize(source.text))
        self.output: Tokens = []
        self.macros: dict[str, _Macro] = {}
        self.groups: list[dict[str, _Macro | None]] = []
        """For each open group, the definitions that its end brings back."""
        self.conditions: list[bool] = []
        """For each open condition, whether it is decided."""
        self.budget = MAX_EXPANDED
        self.commands: dict[str, Callable[[Token], object]] = {
            **dict.fromkeys(_NEW_COMMANDS, self._new_command),
            **dict.fromkeys(_DOCUMENT_COMMANDS, self._document_command),
            **dict.fromkeys(("\\def", "\\gdef", "\\edef", "\\xdef"), self._def),
            **dict.fromkeys(("\\newenvironment", "\\renewenvironment"), self._new_environment),
            **dict.fromkeys(("\\else", "\\fi"), self._end_branch),
            **dict.fromkeys(("{", "\\begin", "\\begingroup"), self._open),
            **dict.fromkeys(("}", "\\end", "\\endgroup"), self._close),
            "\\DeclareMathOperator": self._new_command,
            "\\let": self._let,
            "\\newif": self._new_if,
        }

    def run(self) -> Tokens:
        for token in self.stream:
            name = token.text
            if name == "\\endinput" or (name == "\\end" and self.stream.peek(10) == "{document}"):
                break
            if name in self.commands:
                self.commands[name](token)
            elif name[0] != "\\":
                self.output.append(token)
            elif name in self.macros:
                self._call(token, self.macros[name])
            elif is_condition(token, self.stream):
                self._condition(token)
            elif not self._sets_switch(name):
                self.output.append(token)
        return self.output

    def _open(self, token: Token) -> None:
        self.groups.append({})
        self.output.append(token)

    def _close(self, token: Token) -> None:
        for name, earlier in (self.groups.pop() if self.groups else {}).items():
            if earlier is None:
                self.macros.pop(name, None)
            else:
                self.macros[name] = earlier
        self.output.append(token)

    def _define(self, name: str, macro: _Macro, is_global: bool = False) -> None:
        if name == _OURS:
            return
        if name in self.macros and not all(self.conditions):
            macro = _Macro(None)
        if self.groups and not is_global:
            self.groups[-1].setdefault(name, self.macros.get(name))
        self.macros[name] = macro

    def _is_global(self) -> bool:
        if is_global := bool(self.output) and self.output[-1].text == "\\global":
            self.output.pop()
        return is_global

    def _new_command(self, command: Token) -> None:
        name = text_of(self.stream.arguments("st")[0])
        count = text_of(self.stream.option() or [])
        default, body = self.stream.option(), self.stream.argument()
        if command.text != "\\providecommand" or name not in self.macros:
            self._define(
                name, _Macro(body, int(count) if count in tuple("123456789") else 0, default)
            )

    def _document_command(self, _: Token) -> None:
        name, signature, body = self.stream.arguments("ttt")
        is_plain = set(text_of(signature)) <= {"m"}
        self._define(text_of(name), _Macro(body if is_plain else None, len(text_of(signature))))

    def _def(self, command: Token) -> None:
        name, parameters = text_of(self.stream.argument()), text_of(self.stream.until("{"))
        body, count = self.stream.until("}"), parameters.count("#")
        is_plain = parameters == "#1#2#3#4#5#6#7#8#9"[: 2 * count]
        if command.text in ("\\edef", "\\xdef"):  # its macros count as they are now
            is_plain &= not any(token.text in self.macros for token in body)
        is_global = command.text in ("\\gdef", "\\xdef") or self._is_global()
        self._define(name, _Macro(body if is_plain else None, count), is_global)

    def _let(self, _: Token) -> None:
        name = text_of(self.stream.argument())
        self.stream.take("=")
        other = self.stream.argument()
        self._define(name, self.macros.get(text_of(other), _Macro(other)), self._is_global())

    def _new_environment(self, _: Token) -> None:
        self.stream.arguments("smoomm")

    def _new_if(self, _: Token) -> None:
        self._define(text_of(self.stream.argument()), _Macro(_SWITCH[False]))

    def _sets_switch(self, name: str) -> bool:
        for ending, value in (("true", True), ("false", False)):
            switch = f"\\if{name[1:].removesuffix(ending)}"
            if name.endswith(ending) and switch in self.macros:
                self._define(switch, _Macro(_SWITCH[value]), self._is_global())
                return True
        return False

    def _call(self, call: Token, macro: _Macro) -> None:
        if macro.body is None or call.depth >= _DEEPEST:
            if is_condition(call, self.stream):
                self._condition(call)
            else:
                self.output.append(call._replace(text=UNCLEAR, content=call.text))
            return
        arguments = []
        if macro.default is not None:
            given = self.stream.option()
            arguments.append(macro.default if given is None else given)
        arguments += self.stream.arguments("t" * (macro.parameters - len(arguments)))
        outermost = call.macro or ("" if arguments else call.text)
        made: Tokens = []
        body = Stream(macro.body)
        for token in body:
            if token.text == "#" and body.peek() in tuple("123456789"[: len(arguments)]):
                made += arguments[int(body.argument()[0].text) - 1]
            else:
                made.append(
                    Token(token.text, call.offset, outermost, call.depth + 1, token.content)
                )
            if len(made) >= self.budget:
                message = f"macros may expand to at most {MAX_EXPANDED:,} tokens"
                raise LimitError(self.source.point_at(call.offset, message))
        self.budget -= len(made) + 1
        self.stream.push(made)

    def _condition(self, token: Token) -> None:
        # `\if0` compares 0 with whatever follows, which is a common way to hide text.
        is_false = token.text == "\\iffalse" or (
            token.text == "\\if" and self.stream.peek(3).split()[:1] == ["0"]
        )
        if is_false:
            if self._skip_branch() == "\\else":
                self.conditions.append(True)
            return
        self.conditions.append(token.text == "\\iftrue")
        if token.text != "\\iftrue":
            self.output.append(token)
            if token.text in ("\\ifdefined", "\\ifx"):  # they do not expand what they test
                self.output += self.stream.argument()

    def _end_branch(self, token: Token) -> None:
        if not (self.conditions and self.conditions[-1]):
            self.output.append(token)
        elif token.text == "\\else":
            self._skip_branch()
        if self.conditions and (token.text == "\\fi" or self.conditions[-1]):
            self.conditions.pop()

    def _skip_branch(self) -> str:
        """Returns what ends it."""
        depth, start = 0, next(self.stream.upcoming(), Token("", 0)).offset
        for token in self.stream:
            if depth == 0 and token.text in ("\\else", "\\fi"):
                return token.text
            depth += is_condition(token, self.stream) - (token.text == "\\fi")
        raise self.source.error_at(start, "this condition has no '\\fi'")
