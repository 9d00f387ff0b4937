"""What the words of a rule mean. A word that names a color is that color before all else."""

import re

from rdvcert.errors import InputError
from rdvcert.spec.algorithm import (
    Color,
    Hole,
    Lights,
    Move,
    Order,
    Rule,
    Side,
    Span,
    Stop,
    Unit,
    move_by,
)
from rdvcert.spec.distances import (
    looks_like_length,
    looks_like_test,
    parse_length,
    parse_test,
    units_in,
)
from rdvcert.spec.syntax import Line, RuleWords, Word, Words, hint_for
from rdvcert.spec.words import fold, near_miss, quote, unknown

ANY = ("*", "_")
HOLE = "?"
NEGATIONS = "!¬！￢"

_PLACES = {"gathered": True, "apart": False}
_NEGATED = {sign + word: not place for sign in "!¬" for word, place in _PLACES.items()}
CATCH_ALLS = ("else", "otherwise")
KEEP_WORDS = ("keep", "unchanged", "same")
"""They say `--`, unless a color has that name."""
SIDES = {"left": Side.LEFT, "right": Side.RIGHT}
GUARD_WORDS = (*_PLACES, *CATCH_ALLS)
_MOVES = {
    **{move.value.lower(): move for move in Move},
    **dict.fromkeys(("to_half", "half"), Move.M2H),
    **dict.fromkeys(("to_other", "other"), Move.M2O),
}
_THREE = tuple(Move)
# As in `u d < δ` or `u1 gathered`, and unlike `u <= d` or `u/2 < d`.
_COLOR_LIKE_A_UNIT = re.compile(r"u(?!(?:nit)? *[<>=≤⩽≦≥⩾≧/*].*d)")
_MOVE_NAMES = [*map(str.upper, _MOVES), Stop.TERMINATE.value]

Choice = tuple[Color, ...] | None


def is_keep(word: str) -> bool:
    return word == "_" or word.startswith("-")


def is_hole(word: str) -> bool:
    return fold(word) == HOLE or (word[0], word[-1]) == ("{", "}")


def members(word: Word) -> Words:
    """The words of a choice such as `{STAY, d/3}`. Any other word is its own."""
    if fold(word.text) == HOLE or not is_hole(word.text):
        return (word,)
    found = re.finditer(r"(?<=[{,]) *([^,]*?) *(?=,|\}$)", word.text)
    return tuple(Word(match[1], word.column + match.start(1)) for match in found)


def is_move(word: str) -> bool:
    return fold(word) in (*_MOVES, "terminate")


def is_not_a_color(guard: str) -> bool:
    """Whether a guard is a keyword or a distance test, and nothing else."""
    before, _, last = guard.rpartition(" ")
    bare = _unwrapped(before.strip() if before.strip() and fold(last) in SIDES else guard)
    is_test = looks_like_test(bare) and not _COLOR_LIKE_A_UNIT.match(fold(bare))
    return is_test or fold(bare) in (*_PLACES, *_NEGATED, *CATCH_ALLS)


def leads_with_side(guard: str) -> bool:
    """As `left` and `left d < u` do. Where a color has that name, they may test that instead."""
    first, _, rest = _unwrapped(guard).partition(" ")
    return fold(first) in SIDES and (not rest or is_not_a_color(rest.strip()))


def _without_side(test: str) -> tuple[Side, str]:
    """A side may stand before or after the rest of a test."""
    first, _, after = test.partition(" ")
    before, _, last = test.rpartition(" ")
    for word, rest in ((first, after), (last, before)):
        if fold(word) in SIDES:
            return SIDES[fold(word)], rest.strip()
    return Side.NEITHER, test


def _unwrapped(text: str) -> str:
    return text[1:-1].strip() if text[0] + text[-1] == "()" and text.count("(") == 1 else text


class RuleReader:
    def __init__(self, colors: tuple[str, ...], lights: Lights) -> None:
        self.colors, self.lights = colors, lights
        self.by_spelling = {fold(name): color for color, name in enumerate(colors)}
        self.first_format = True
        """Whether every rule so far keeps to the syntax of certificate format 1."""
        self.holes: list[Hole] = []
        self._count = 0
        self.unit: Unit | None = None
        """That of the rules so far, if one of them has named any."""

    def rule(self, line: Line, words: RuleWords) -> Rule:
        self.first_format &= words.first_format
        me, other, test = self._guard(line, words)
        gathered, span, side = (
            (None, None, Side.NEITHER) if test is None else line.read(test, self._tests)
        )
        self._count += 1
        if not any(map(self._is_hole, words.action)):
            return Rule(me, other, gathered, *self._action(line, words.action), span, side)
        self.holes.append(hole := self._hole(line, words.action))
        # What stands in must not hide that the rule may terminate, or move by a length.
        move = max(hole.moves or [Move.STAY], key=lambda m: (m is Stop.TERMINATE, m not in _THREE))
        return Rule(me, other, gathered, hole.colors[0] if hole.colors else 0, move, span, side)

    def _is_hole(self, word: Word) -> bool:
        return is_hole(word.text) and fold(word.text) not in self.by_spelling

    def _hole(self, line: Line, words: Words) -> Hole:
        if len(words) == 1 and fold(words[0].text) != HOLE:
            example = "'{A, B}, M2H' or '--, {STAY, d/3}'"
            raise line.error(words[0], f"a choice is of a color or of a move, as in {example}")
        color, move = words[0], words[-1]
        if any(not each.text for word in words for each in members(word)):
            raise line.error(color, "a choice has an empty place")
        colors = members(color) if self._is_hole(color) else (color,)
        is_any = self._is_hole(color) and fold(color.text) == HOLE
        return Hole(
            self._count - 1,
            None if is_any else tuple(self._new_color(line, each) for each in colors),
            None
            if fold(move.text) == HOLE
            else tuple(line.read(each, self._order) for each in members(move)),
        )

    def _guard(self, line: Line, words: RuleWords) -> tuple[Choice, Choice, Word | None]:
        if len(words.choices) == 2:
            me = self._seen(line, words.choices[0], Lights.EXTERNAL, "the robot's own")
            other = self._seen(line, words.choices[1], Lights.INTERNAL, "the other robot's")
            return me, other, words.test
        guard, (choice,) = words.guard, words.choices
        if fold(guard.text) in _PLACES:
            return None, None, guard
        self.first_format = False
        bare = fold(_unwrapped(guard.text))
        if self.is_side(words):
            return None, None, guard
        if is_not_a_color(guard.text) and not self._leads_with_color(words):
            return None, None, None if bare in CATCH_ALLS else guard
        if self.lights is not Lights.FULL:
            if words.test and _may_be_factor(guard.text):
                color, test = choice[0].text, words.test.text
                pair = f"(*, {color})" if self.lights is Lights.EXTERNAL else f"({color}, *)"
                choices = f"{quote(f'{pair} {test}')} or {quote(color + test)}"
                raise line.error(guard, f"{color} may be a color or a factor; write {choices}")
            chosen = self._choice(line, choice)
            me, other = (None, chosen) if self.lights is Lights.EXTERNAL else (chosen, None)
            return me, other, words.test
        first = choice[0].text
        if fold(first.lstrip(NEGATIONS)) not in self.by_spelling and first not in ANY:
            known = [*GUARD_WORDS, *SIDES, "(ME, OTHER)", "d < δ"]
            raise line.error(guard, unknown(guard.text, known, "guard") + hint_for(guard.text))
        if self._choice(line, choice) is not None and len(self.colors) > 1:
            message = "one color may be either robot's; write '(ME, OTHER)', or add the line"
            raise line.error(guard, f"{message} 'lights external' or 'lights internal'")
        return None, None, words.test

    def is_side(self, words: RuleWords) -> bool:
        """Whether a guard of one word, with or without a test, begins with a side."""
        first = fold(words.choices[0][0].text)
        return first not in self.by_spelling and leads_with_side(words.guard.text)

    def _leads_with_color(self, words: RuleWords) -> bool:
        """Whether a guard such as `else` or `1 d < δ` begins with the one color that is seen."""
        if fold(words.choices[0][0].text) not in self.by_spelling:
            return False
        if words.test is None:
            return self.lights is not Lights.FULL
        rest = words.test.text
        is_test = is_not_a_color(rest) or leads_with_side(rest)
        return is_test and (rest[0].isalnum() or rest[0] in "\\(" + NEGATIONS)

    def _tests(self, text: str) -> tuple[bool | None, Span | None, Side]:
        side, rest = _without_side(_unwrapped(text))
        if not side:
            return *self._test(text), side
        self.first_format = False
        if any(fold(word) in SIDES for word in rest.split()):
            raise InputError("a guard may test one side")
        gathered, span = self._test(rest) if rest else (None, None)
        if gathered:
            raise InputError("a robot that is gathered sees the other on neither side")
        return None, span, side

    def _note_unit(self, text: str) -> None:
        named = units_in(text) | ({self.unit} if self.unit else set())
        if len(named) > 1:
            raise InputError("a spec counts in δ or in the robot's own unit u, not in both")
        self.unit = next(iter(named), None)

    def _test(self, text: str) -> tuple[bool | None, Span | None]:
        if fold(text) in _PLACES:
            return _PLACES[fold(text)], None
        self.first_format = False
        bare = _unwrapped(text)
        if (place := (_PLACES | _NEGATED).get(fold(bare))) is not None:
            return place, None
        if looks_like_test(bare):
            self._note_unit(bare)
            return None, parse_test(bare)
        raise InputError(unknown(text, [*_PLACES, *SIDES, "d < δ"], "guard") + hint_for(text))

    def _seen(self, line: Line, words: Words, hidden_by: Lights, whose: str) -> Choice:
        colors = self._choice(line, words)
        if self.lights is hidden_by and colors and len(colors) < len(self.colors):
            message = f"with 'lights {hidden_by}' a guard may not test {whose} color; write '*'"
            raise line.error(words[0], message)
        return colors

    def _choice(self, line: Line, words: Words) -> Choice:
        colors: list[Color] = []
        for word in words:
            if (color := self.by_spelling.get(fold(word.text))) is not None and word.text != "*":
                colors.append(color)
            elif word.text in ANY and len(words) == 1:
                self.first_format &= word.text == "*"
                return None
            elif word.text[0] in NEGATIONS and len(word.text) > 1:
                self.first_format = False
                but = self._color(line, Word(word.text[1:], word.column + 1))
                colors += (color for color in range(len(self.colors)) if color != but)
            else:
                raise self._unknown_color(line, word, in_guard=True)
        if not colors:
            raise line.error(words[0], "this leaves no color")
        return tuple(dict.fromkeys(colors))

    def _color(self, line: Line, word: Word) -> Color:
        if (color := self.by_spelling.get(fold(word.text))) is None:
            raise self._unknown_color(line, word, in_guard=False)
        return color

    def _unknown_color(self, line: Line, word: Word, in_guard: bool) -> InputError:
        message = unknown(word.text, self.colors, "color")
        # The nearest name to a negated color is that color: the opposite of what was meant.
        for sign in (*NEGATIONS, "~", "^", "/=", "≠", "not_", "not", "non-"):
            rest = fold(word.text).removeprefix(sign)
            if rest != fold(word.text) and (miss := near_miss(rest.lstrip("="), self.colors)):
                advice = f"did you mean {quote('!' + miss)}?" if in_guard else "name one color"
                return line.error(word, f"unknown color {quote(word.text)}; {advice}")
        if len(self.colors) == 1:
            message += "; the 'colors' line must list every color"
        return line.error(word, message)

    def _action(self, line: Line, words: Words) -> tuple[Color | None, Order]:
        if len(words) == 1:
            return None, line.read(words[0], self._whole_action)
        first, second = words
        is_color = fold(first.text) in self.by_spelling
        if not is_color and is_move(first.text) and fold(second.text) in self.by_spelling:
            swapped = f"{second.text}, {first.text}"
            raise line.error(first, f"the color comes first; did you mean '{swapped}'?")
        return self._new_color(line, first), line.read(second, self._order)

    def _new_color(self, line: Line, word: Word) -> Color | None:
        if fold(word.text) in self.by_spelling and not word.text.startswith("-"):
            return self._color(line, word)
        if is_keep(word.text) or fold(word.text) in KEEP_WORDS:
            self.first_format &= word.text.startswith("-")
            return None
        raise self._unknown_color(line, word, in_guard=False)

    def _whole_action(self, word: str) -> Order:
        if fold(word) == "skip":
            return Move.STAY
        if fold(word) in self.by_spelling:
            raise InputError(f"a move must follow the color; did you mean '{word}, STAY'?")
        if not is_move(word) and not looks_like_length(word):
            raise InputError(unknown(word, ["skip", "terminate", "'COLOR, MOVE'"], "action"))
        order = self._order(word)
        if order is not Stop.TERMINATE and len(self.colors) > 1:
            raise InputError(f"a color must precede the move; did you mean '--, {word}'?")
        self.first_format = False
        return order

    def _order(self, text: str) -> Order:
        if (move := _MOVES.get(fold(text))) is not None:
            return move
        self.first_format = False
        if fold(text) == "terminate":
            return Stop.TERMINATE
        if looks_like_length(text):
            self._note_unit(text)
            return move_by(parse_length(text))
        raise InputError(unknown(text, [*_MOVE_NAMES, "a length such as d/3"], "move"))


def _may_be_factor(guard: str) -> bool:
    """As in `2 δ <= d`, where 2 names a color. Nobody multiplies d by 0 or 1."""
    return (
        re.match(r"(?![01] +d\b)[0-9./]+ +(d\b|u\b|unit\b|\\?delta|δ|\()", fold(guard)) is not None
    )
