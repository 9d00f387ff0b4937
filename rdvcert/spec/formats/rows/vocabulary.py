"""What one cell may say, in the words of a spec. Marks with several meanings are refused."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

from rdvcert.errors import InputError
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.formats.rows.cells import Cell, Remark
from rdvcert.spec.rules import (
    CATCH_ALLS,
    HOLE,
    KEEP_WORDS,
    SIDES,
    is_move,
    is_not_a_color,
    leads_with_side,
)
from rdvcert.spec.words import fold, quote

_ANY = ("*", "_", "∗", "⋆", "·", "⋅", "any", "any color", "any colour")
_MISSING = ("na", "n/a", "nan", "<na>", "null", "\\n")  # what R, pandas and SQL write for no value
_OPEN = ("", "-", "--", "---", "either", *_ANY, *_MISSING)
_UNCHANGED = ("no change", "same color", "same colour", "(unchanged)", "(same)", "(keep)")
_DITTO = re.compile(r"""["'`“”„‘’〃″´^↑]+|,,|-+ ?(?:["“”„]|''|\|\||//) ?-+|ditto|idem|do\.|同上""")
_YES = ("yes", "y", "true", "t", "1", "1.0", "same", "s")
_NO = ("no", "n", "false", "f", "0", "0.0", "d")
_TICKS, _CROSSES = ("✓", "✔", "☑", "✅", "√"), ("×", "✗", "✘", "✕", "❌")
_MOVES = {
    **dict.fromkeys(("skip", "no move", "do nothing"), "STAY"),
    **dict.fromkeys(("to half", "move to half", "midpoint", "to midpoint", "½"), "M2H"),
    **dict.fromkeys(("to other", "move to other"), "M2O"),
}
_ROUNDED = {".33": "d/3", ".66": "2d/3", ".67": "2d/3", ".17": "d/6", ".83": "5d/6"}
_NEGATION = re.compile(r"(?i)(?:not |!=|<>|[!¬≠]) ?")
_NOT_IN_A_NAME = re.compile(
    r"(?i)^//|^%|[=≠<>≤≥∧∈(),;:*{}]|(?:^| )(?:gathered|apart|and|if|but)(?: |$)"
)
_PAIR = re.compile(r"[(⟨]((?:[^(),{}]|\{[^(){}]*\})*),((?:[^(),{}]|\{[^(){}]*\})*)[)⟩](.*)")
_CONJUNCTION = re.compile(r"(?i)^[, ]*(?:(?:if|when|and) |[∧&] ?)?")
_JOINT = r"(?: ?[,∧&] ?| and )"
_JOINT_OF_SIDE = re.compile(rf"(?i)^(left|right){_JOINT}|{_JOINT}(left|right)$")
_SIDE_LETTERS = {side[0]: side for side in SIDES}
_INTERVAL = re.compile(r"[\[\](][^,]*,[^,]*[δu∞][^,]{0,9}[\[\])]")
_FULL_STOP = re.compile(r";$|(?<=\)) ?[.,]$")  # a display ends a sentence
_DECIMAL_COMMA = re.compile("(?<=[0-9]),(?=[0-9])")
_WORD = re.compile(r"[\w.]+")
_FLOAT = re.compile(r"[0-9]{1,6}(?:\.[0-9]{1,18}|(?:\.[0-9]{1,18})?e[-+]0[0-9])")
_MONTH = "(?:jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_DATE = re.compile(
    r"[0-9]+(?:[-/.] ?[0-9]+){2}(?:[ t].*)?|[0-9]+-[0-9]+|0[0-9]+/[0-9]+|[0-9]+/0[0-9]+"
    rf"|[0-9]+[-/. ]+{_MONTH}.*|{_MONTH}[-/. ]+[0-9].*|[0-9]+[年月].*|[0-9]{{5}}"
)


def names_a_move(text: str) -> bool:
    return is_move(text) or fold(text) in _MOVES


def is_answer(text: str) -> bool:
    return fold(text) in (*_YES, *_NO, *_TICKS, *_CROSSES) and not text[0].isdigit()


def is_side(text: str) -> bool:
    return fold(text) in SIDES


def is_open(text: str) -> bool:
    return fold(text) in _OPEN


def is_any(text: str) -> bool:
    return fold(text) in _ANY


def without_full_stop(text: str) -> str:
    return _FULL_STOP.sub("", text).strip()


def without_conjunction(text: str) -> str:
    return _CONJUNCTION.sub("", text)


class Vocabulary:
    """A color that the table lists is that color before all else."""

    def __init__(self, source: Source, listed: Sequence[str]) -> None:
        self.source = source
        self.listed = {fold(name) for name in listed}
        self.doubts: list[Remark] = []
        self.tested: set[str] = set()
        self.shown: set[str] = set()
        """The names that rules give as new colors."""
        self.has_integers = False
        """Whether `1.0` is a way to write `1`, and not simply the name of a color."""

    def learn(
        self, guards: Iterable[Cell], new_colors: Iterable[Cell], actions: Iterable[Cell]
    ) -> None:
        """What some words mean depends on the other rules."""
        self.tested = {fold(word) for cell in guards for word in _WORD.findall(cell.text)}
        new_names = [cell.text for cell in new_colors]
        in_actions = (cell.text.lstrip("(⟨").partition(",")[0].strip() for cell in actions)
        self.shown = set(map(fold, (*new_names, *in_actions)))
        names = self.tested.union(new_names)
        self.has_integers = any(name.isdecimal() for name in names)

    def error(self, cell: Cell, message: str) -> InputError:
        return self.source.error_at(cell.offset, message)

    def is_listed(self, text: str) -> bool:
        return fold(text) in self.listed

    def is_test(self, text: str) -> bool:
        """Whether the text is a guard that names no color."""
        test = _test(text)
        if not test or self.is_listed(text) or is_side(test):  # alone, a side may name a color
            return False
        return is_not_a_color(test) or leads_with_side(test)

    def _is_color(self, text: str) -> bool:
        return self.is_listed(text) or fold(text) in self.shown

    def guard(self, cell: Cell) -> str:
        """A whole guard: `(A, B)`, `(A, B) apart`, `A`, `d < δ`."""
        text = cell.text if self.is_listed(cell.text) else without_conjunction(cell.text)
        if pair := _PAIR.fullmatch(text):
            me, other, test = (cell.saying(part) for part in pair.groups())
            return f"({self.seen(me)}, {self.seen(other)}) {self.test(test)}"
        if self.is_test(text):
            return _test(text)
        if re.search(r"(?i)\(|\b(gathered|apart)\b|[<>≤≥]| =", text) and not self.is_listed(text):
            return text  # one color and a test, which only the parser can tell apart
        color, _, side = text.rpartition(" ")
        if is_side(side) and (self._is_color(color) or is_any(color)) and not self._is_color(text):
            return f"{self.seen(cell.saying(color))} {side}"
        return self.seen(cell.saying(text))

    def seen(self, cell: Cell) -> str:
        """The colors that one robot may show: `*`, `A`, `A or B`, `{A, B}`, `not A`."""
        text = cell.text
        words = text.split(" ")
        if set(words[1::2]) <= {"or"} and len(words) % 2 and all(map(self.is_listed, words[::2])):
            return " | ".join(words[::2])
        if not text:  # it may be a merged cell as well as a wildcard
            raise self.error(cell, "a color is missing; write '*' for any color")
        if is_any(text) or fold(text) in CATCH_ALLS:
            return "*"
        is_set = text[0] + text[-1] == "{}"
        choices = text[1:-1].split(",") if is_set else re.split(r"(?i)[|∨]| or ", text)
        names = []
        for choice in map(str.strip, choices):
            negation = None if self.is_listed(choice) else _NEGATION.match(choice)
            if negation and len(choices) > 1:
                message = f"it is unclear what {quote(text)} negates; list the colors that it means"
                raise self.error(cell, message)
            name = choice[negation.end() :] if negation else choice
            names.append(("!" if negation else "") + self._name(cell, name, "'*' for any color"))
        return " | ".join(names)

    def new_color(self, cell: Cell) -> str:
        text = cell.text
        if self.is_listed(text):
            return text
        if fold(text) == HOLE:
            return HOLE
        says_keep = fold(text) in (*KEEP_WORDS, *_UNCHANGED) and fold(text) not in self.tested
        if says_keep or not text.strip("-_") or fold(text) in _MISSING:
            return "--"
        if _NEGATION.match(text) or re.search(r"(?i)[|∨]| or ", text):
            raise self.error(cell, f"{quote(text)} cannot be a new color; name one color")
        return self._name(cell, text, "'--' to keep it")

    def _name(self, cell: Cell, name: str, otherwise: str) -> str:
        if self.is_listed(name):
            return name
        self._refuse_ditto(cell)
        is_sign = all(unicodedata.category(char)[0] == "P" or char in "×✗✓∅⊥" for char in name)
        if is_sign or name[0] == "-" or fold(name) in _MISSING or _NOT_IN_A_NAME.search(name):
            advice = f"write a color's name, 'A | B' for either, or {otherwise}"
            raise self.error(cell, f"{quote(cell.text)} is no color; {advice}")
        # pandas writes 1 as 1.0 in a column that has an empty cell.
        if _FLOAT.fullmatch(fold(name)) and (number := float(fold(name))).is_integer():
            whole = str(int(number))
            return whole if self.has_integers or self.is_listed(whole) else name
        return name.replace(" ", "_")  # a cell is one color even if it has spaces

    def _refuse_ditto(self, cell: Cell) -> None:
        if _DITTO.fullmatch(cell.text.lower()):
            raise self.error(cell, f"{quote(cell.text)} is a ditto mark; write out the value")

    def test(self, cell: Cell) -> str:
        self._refuse_ditto(cell)
        if is_open(cell.text) or fold(cell.text) in CATCH_ALLS:
            return ""
        if cell.text == "0":
            return "gathered"
        if "∈" in cell.text or _INTERVAL.fullmatch(cell.text):
            raise self.error(cell, "an interval is not read; write a test such as 'δ <= d < 2δ'")
        return _test(f"d {cell.text}" if cell.text[0] in "<>=≤≥≠" else cell.text)

    def side(self, cell: Cell) -> str:
        return _SIDE_LETTERS.get(fold(cell.text)) or self.test(cell)

    def answer(self, cell: Cell, column: set[str], yes: str, no: str) -> str:
        """The test that a cell under `gathered` or `apart` stands for. `column` has all cells."""
        word = fold(cell.text)
        has_ticks = not column.isdisjoint(_TICKS)
        if word in (*_YES, *_TICKS):
            return "gathered" if word in ("same", "s") else yes
        if word in _NO or (word in _CROSSES and has_ticks and column.isdisjoint(_NO)):
            return "apart" if word == "d" else no
        is_unticked = has_ticks and not word.strip("-") and column.isdisjoint((*_NO, *_CROSSES))
        test = self.test(cell)
        if is_unticked or (test and not is_not_a_color(test)):
            what = quote(cell.text) if word else "an empty cell among ticks"
            raise self.error(cell, f"it is unclear what {what} means here; write yes, no or '*'")
        return test

    def move(self, cell: Cell) -> str:
        self._refuse_ditto(cell)
        word = fold(cell.text)
        if not word or word in _MISSING:
            raise self.error(cell, "a move is missing; write STAY for none")
        if _DATE.fullmatch(word):
            cause = "which is what a spreadsheet makes of 1/2; write d/2"
            raise self.error(cell, f"{quote(cell.text)} looks like a date, {cause}")
        move = _MOVES.get(word) or _MOVES.get(cell.text) or _DECIMAL_COMMA.sub(".", cell.text)
        if re.search("[,;:|{%]", move.removesuffix(";")):
            raise self.error(cell, f"{quote(cell.text)} is no move; write one, such as M2H or d/3")
        if re.fullmatch(r"[0-9]{1,9}(\.[0-9]{1,9})?", move) and float(move) > 1:
            message = f"{quote(cell.text)} is read as {move}d, a move past the other robot"
            self.doubts.append(Remark(cell.offset, message))
        if meant := _ROUNDED.get(move.removeprefix("0").removesuffix("d")):
            message = (
                f"{quote(cell.text)} is read exactly; if a spreadsheet rounded {meant}, write that"
            )
            self.doubts.append(Remark(cell.offset, message))
        return move

    def action(self, cell: Cell) -> str:
        """A whole action: `A, M2H`, `(A, M2H)`, `skip`."""
        text = without_full_stop(cell.text)
        if "," not in text:
            return "skip" if fold(text) == "skip" else self.move(cell)
        if text[0] + text[-1] in ("()", "⟨⟩"):
            text = text[1:-1]
        color, _, move = text.partition(",")
        return f"{self.new_color(cell.saying(color))}, {self.move(cell.saying(move))}"


def _test(text: str) -> str:
    test = _DECIMAL_COMMA.sub(".", without_conjunction(text))
    test = _JOINT_OF_SIDE.sub(r"\1 \2", test)
    if re.fullmatch(r"(?i)d ?(≠|!=|<>) ?0|(not |[!¬] ?)gathered", test):
        return "apart"
    return test
