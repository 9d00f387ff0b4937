"""What the statements of an algorithm do to the command on one observation."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, cast

from lark import Token, Tree

from rdvcert.spec.formats.promela.expressions import (
    CONSTANTS,
    MOVE,
    NEW_COLOR,
    ROOTS,
    Expressions,
    Fault,
    State,
    Term,
    stored,
    subtrees,
    variable,
)
from rdvcert.spec.formats.promela.tokens import File
from rdvcert.spec.words import quote


class _Step(NamedTuple):
    can_begin: Callable[[State], object]
    run: Callable[[State], State]
    at: Token
    has_else: bool = False
    """Whether an `else` is among the statements that it may begin with."""


def _always(_: State) -> bool:
    return True


class Program:
    """A sequence with its inlines in place, as a function `run` from a state to a state."""

    def __init__(self, file: File, tree: Tree[Token], nicknames: Mapping[str, str]) -> None:
        self.file, self.expressions = file, Expressions(file, nicknames)
        self.first_variable: Token | None = None
        self.run = self._step(tree).run

    def _step(self, tree: Tree[Token]) -> _Step:
        self.expressions.count()
        at, parts = cast(Token, tree.children[0]), subtrees(tree)
        match tree.data:
            case "sequence":
                return self._sequence([self._step(part) for part in parts])
            case "block" | "call":
                return self._block(parts[-1], arguments=parts[:-1])
            case "selection":
                return self._selection(at, parts)
            case "declaration":
                return self._sequence([self._declaration(at, part) for part in parts])
            case "assignment":
                target = self.expressions.term(parts[0], whole=False)
                return self._assignment(target, self.expressions.term(parts[1]))
            case "otherwise" if parts:
                return self._step(parts[0])._replace(can_begin=_always)
            case "skip" | "otherwise":
                return _Step(_always, lambda state: state, at)
        test = self.expressions.number(parts[0])
        is_assertion = tree.data == "assertion"

        def run(state: State) -> State:
            if not test.value(state):
                raise Fault(test.at, "this assertion fails" if is_assertion else "this test blocks")
            return state

        return _Step(_always if is_assertion else test.value, run, test.at)

    def _block(self, body: Tree[Token], arguments: list[Tree[Token]]) -> _Step:
        for argument in arguments:  # it must make sense where the call is, even if it is not used
            self.expressions.term(argument, whole=False)
        outer = dict(self.expressions.variables)
        self.file.spend(len(outer))
        step = self._step(body)
        inner = self.expressions.variables.keys() - outer.keys()
        self.expressions.variables = outer

        def run(state: State) -> State:
            return {key: value for key, value in step.run(state).items() if key not in inner}

        return step._replace(run=run) if inner else step

    def _sequence(self, steps: list[_Step]) -> _Step:
        def run(state: State) -> State:
            for step in steps:
                state = step.run(state)
            return state

        return steps[0]._replace(run=run)

    def _selection(self, at: Token, parts: list[Tree[Token]]) -> _Step:
        options = [self._step(part) for part in parts if part.data != "otherwise"]
        others = [self._step(part) for part in parts if part.data == "otherwise"]
        if len(others) > 1:
            raise self.file.error(at, "this 'if' has more than one 'else'")

        if others and any(option.has_else for option in options):
            what = "an 'else' beside a branch that begins with an 'if' with its own 'else'"
            self.file.warn_of_rejection(at, f"{what}, when it verifies")

        def enabled(state: State) -> list[_Step]:
            self.file.spend(len(options))
            return [option for option in options if option.can_begin(state)] or others

        def run(state: State) -> State:
            if not (steps := enabled(state)):
                raise Fault(at, "this 'if' blocks: no branch is enabled")
            result = steps[0].run(state)
            for step in steps[1:]:
                if step.run(state) != result:
                    other = f"the one on line {steps[0].at.line}"
                    raise Fault(step.at, f"this branch and {other} are both enabled, and disagree")
            return result

        return _Step(enabled, run, at, bool(others) or any(it.has_else for it in options))

    def _declaration(self, type_: Token, tree: Tree[Token]) -> _Step:
        name = cast(Token, tree.children[0])
        if name in self.expressions.variables or name in ROOTS or name in CONSTANTS:
            raise self.file.error(name, f"{quote(name)} is in use; give this variable another name")
        self.first_variable = self.first_variable or name
        # SPIN's versions differ on whether a variable with no value keeps that of the last Look.
        step = _Step(_always, lambda state: state, name)
        sources = [self.expressions.term(part) for part in subtrees(tree)]
        self.expressions.variables[str(name)] = str(type_)
        return self._assignment(variable(str(name), type_, name), *sources) if sources else step

    def _assignment(self, target: Term, source: Term) -> _Step:
        key = target.path or ""
        if key not in (NEW_COLOR, MOVE) and key not in self.expressions.variables:
            message = "only the command's move and new_color, and local variables, may be set"
            raise self.file.error(target.at, message)
        if source.is_move != target.is_move:
            number = "a color" if key == NEW_COLOR else "a number"
            wanted = "STAY, TO_HALF or TO_OTHER" if target.is_move else number
            raise self.file.error(source.at, f"expected {wanted}")
        self.expressions.note_color(target, source, is_assigned=True)

        def run(state: State) -> State:
            self.file.spend(len(state) // 16)
            return {**state, key: stored(source.value(state), target.type)}

        return _Step(_always, run, target.at)
