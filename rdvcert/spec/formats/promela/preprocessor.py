"""The C preprocessor, as far as algorithms use it: definitions and conditions."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from rdvcert.spec.algorithm import PAPER_COLORS
from rdvcert.spec.formats.promela.expressions import constant
from rdvcert.spec.formats.promela.macros import BUILT_IN, TYPES_GUARD, Macro, Macros, expand
from rdvcert.spec.formats.promela.tokens import File, Lexeme, texts
from rdvcert.spec.words import quote

Lexemes = Sequence[Lexeme]

_SETTINGS = ("MOVEMENT", "SCHEDULER", "CONSISTENCY", "QUASISS", "MAX_CONSECUTIVE")
"""What the authors' model, or its command line, defines before it includes an algorithm."""
_OF_THE_COMPILER = re.compile(r"linux|unix|i386|_[A-Z_]\w*")


@dataclass
class _Condition:
    opening: Lexeme
    active: bool
    settled: bool
    """Whether no later branch can be taken."""
    in_else: bool = False


class Stopped(Exception):
    """An `#error` line was reached. The argument is its first lexeme."""


def defined_names(lines: list[list[Lexeme]]) -> set[str]:
    """The names that the file defines, in any branch."""
    return {line[2].text for line in lines if texts(line[:2]) == ["#", "define"] and line[2:]}


class Preprocessor:
    """One run. `given` is the command line; `invented` are numbers that only conditions see."""

    def __init__(self, file: File, given: Macros, invented: Macros) -> None:
        self.file, self.macros = file, {**BUILT_IN, **invented, **given}
        self._invented = invented
        file.spend(len(self.macros))
        self.redefined: set[str] = set()
        self.taken: list[Lexeme] = []
        """The directives whose branches were taken."""
        self.at_inlines: list[Macros] = []
        """The macros in force at each `inline`."""
        self._conditions: list[_Condition] = []
        self._has_types = False
        self._own: set[str] = set()

    def run(self, lines: list[list[Lexeme]]) -> list[Lexeme]:
        self.file.spend(len(lines))
        self._own = defined_names(lines)
        program: list[Lexeme] = []
        for is_directive, group in groupby(lines, lambda line: line[0].text == "#"):
            if is_directive:
                for line in group:
                    self._directive(line[1:] or line)
            elif self._active():
                macros = self.real_macros()
                text = expand(self.file, [lexeme for line in group for lexeme in line], macros)
                self.at_inlines += [macros] * texts(text).count("inline")
                program += text
        if self._conditions:
            raise self.file.error(self._conditions[-1].opening, "this has no '#endif'")
        return _with_lines_marked(program)

    def real_macros(self) -> Macros:
        self.file.spend(len(self.macros) // 10)
        invented = self._invented
        return {name: it for name, it in self.macros.items() if it is not invented.get(name)}

    def _active(self) -> bool:
        return not self._conditions or self._conditions[-1].active

    def _directive(self, line: list[Lexeme]) -> None:
        head, *rest = line
        if head.text in ("if", "ifdef", "ifndef"):
            holds = self._active() and self._holds(head, rest)
            self._conditions.append(_Condition(head, holds, holds or not self._active()))
            self.taken += [head] * holds
        elif head.text in ("elif", "else", "endif"):
            self._continue(head, rest)
        elif head.text in ("elifdef", "elifndef"):  # preprocessors differ on these
            raise self.file.error(head, f"write '#elif' with 'defined', not '#{head.text}'")
        elif not self._active() or head.text == "#":
            return
        elif head.text == "define":
            self._define(self._name(head, rest), rest[1:])
        elif head.text == "undef":
            self.redefined.add(self._name(head, rest).text)
            self.macros.pop(rest[0].text, None)
        elif head.text == "error":
            raise Stopped(head)
        elif head.text != "include":
            raise self.file.error(head, f"rdvcert does not read {quote('#' + head.text)}")
        else:
            self._include(head, rest)

    def _include(self, head: Lexeme, rest: Lexemes) -> None:
        if texts(rest) != ['"Types.pml"']:
            raise self.file.error(head, "rdvcert opens no other file; paste its definitions here")
        for name in () if self._has_types else PAPER_COLORS:
            value = texts(self.macros[name].body) if name in self.macros else []
            if "".join(value).strip("()") != BUILT_IN[name].body[0].text:
                message = f"Types.pml defines {name} anew, unless the model included it before"
                self.file.warn(head, f"{message}; rdvcert keeps this file's value")
        self._has_types = True

    def _continue(self, head: Lexeme, rest: Lexemes) -> None:
        if not self._conditions or (head.text != "endif" and self._conditions[-1].in_else):
            raise self.file.error(head, f"this '#{head.text}' belongs to no '#if'")
        condition = self._conditions[-1]
        if head.text == "endif":
            self._conditions.pop()
            return
        condition.in_else = head.text == "else"
        condition.active = not condition.settled and (condition.in_else or self._holds(head, rest))
        condition.settled |= condition.active
        self.taken += [head] * condition.active

    def _name(self, head: Lexeme, rest: Lexemes) -> Lexeme:
        if not (rest and rest[0].text.isidentifier()):
            raise self.file.error(head, f"expected a name after {quote(head.text)}")
        return rest[0]

    def _define(self, name: Lexeme, rest: list[Lexeme]) -> None:
        self.file.spend(len(rest))
        macro = Macro(None, rest)
        if rest and rest[0].text == "(" and not rest[0].spaced:
            words = texts(rest)
            if ")" not in words:
                raise self.file.error(rest[0], "this '(' is never closed")
            end = words.index(")")
            macro = Macro(tuple(word for word in words[1:end] if word != ","), rest[end + 1 :])
        if name.text in self.macros:
            self.redefined.add(name.text)
        self.macros[name.text] = macro

    def _holds(self, head: Lexeme, rest: Lexemes) -> bool:
        if head.text in ("ifdef", "ifndef"):
            return self._is_defined(self._name(head, rest)) == (head.text == "ifdef")
        test = expand(self.file, list(self._with_defined_answered(rest)), self.macros)
        for lexeme in test:
            if lexeme.text in ("->", "defined"):
                raise self.file.error(lexeme, f"unexpected {quote(lexeme.text)} in a condition")
            self._note_undefined(lexeme)
        self._note_comparisons(test)
        numbers = [it._replace(text="0") if it.text.isidentifier() else it for it in test]
        return constant(self.file, numbers, head) != 0

    def _note_comparisons(self, test: Lexemes) -> None:
        bare = [lexeme for lexeme in test if lexeme.text not in ("(", ")")]
        for a, sign, b in zip(bare, bare[1:], bare[2:], strict=False):
            are_names = a.text.isidentifier() and b.text.isidentifier()
            if sign.text in ("==", "!=") and are_names and a.text != b.text:
                message = f"neither {quote(a.text)} nor {quote(b.text)} has a number"
                self.file.warn(a, f"{message}, so the C preprocessor takes them as equal")

    def _is_defined(self, name: Lexeme) -> bool:
        macro = self.macros.get(name.text)
        if macro is None:
            self._note_undefined(name)
        elif macro is BUILT_IN.get(name.text) and not self._has_types and name.text != TYPES_GUARD:
            message = f"{name.text} counts as defined, as the model includes Types.pml first"
            self.file.warn(
                name, f"{message}; without that, the C preprocessor takes another branch"
            )
        return macro is not None

    def _note_undefined(self, name: Lexeme) -> None:
        is_guard = name.text in self._own
        if name.text in _SETTINGS or (_OF_THE_COMPILER.fullmatch(name.text) and not is_guard):
            who = "the model" if name.text in _SETTINGS else "the compiler"
            self.file.warn(
                name,
                f"{quote(name.text)} is read as undefined, whatever the settings; "
                f"where {who} defines it, the C preprocessor may take another branch",
            )

    def _with_defined_answered(self, lexemes: Lexemes) -> Iterator[Lexeme]:
        asked = False
        for lexeme in lexemes:
            if lexeme.text == "defined":
                asked = True
            elif asked and lexeme.text != "(":
                asked = False
                yield lexeme._replace(text=str(int(self._is_defined(lexeme))))
            else:
                yield lexeme


def _with_lines_marked(program: list[Lexeme]) -> list[Lexeme]:
    """gcc keeps a lexeme on its own line, even after a `\\`, unless it touches the one before."""
    marked, line = [], 0
    for lexeme in program:
        if (lexeme.spaced or lexeme.macros) and lexeme.line != line:
            line = lexeme.line
            marked.append(lexeme._replace(begins_line=True))
        else:
            marked.append(lexeme)
    return marked
