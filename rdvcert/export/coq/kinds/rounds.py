"""A lower bound for any fraction, in the words of theories/Statement/Kinds.v.

The space and the settings fix what the theorem says. The evidence is written as it is.
"""

from rdvcert.certificate.exhaustion.types import Space
from rdvcert.certificate.rejection import Rejected
from rdvcert.certificate.rounds.families import exact_rules, opened
from rdvcert.certificate.rounds.polynomials import Polynomial
from rdvcert.certificate.rounds.types import Analysis, Family, Lasso, Round, Split, Step, label_of
from rdvcert.export.coq.argument import (
    Argument,
    list_definitions,
    number_term,
    script_term,
)
from rdvcert.export.coq.executions import WitnessWriter
from rdvcert.export.coq.source import Source, theorem_text
from rdvcert.export.coq.spaces import bound_statement, guard_term, space_definitions
from rdvcert.model.control import Controls
from rdvcert.model.schedulers import ROBOTS
from rdvcert.model.settings import Model

_MODULES = "Definitions Rendezvous Kinds Witness Exhaustion Polynomials RoundCheck FractionBounds"


def source(analysis: Analysis) -> Source:
    space, settings = analysis.space, analysis.settings
    if settings.model is Model.PUBLISHED:
        raise Rejected("model", "rounds defeat real robots, not the published abstraction")
    theorem = f"{label_of(space)}_none"
    fields = {"space": f"{space.name}, any fraction", **settings.as_text(space.colors)}
    moves = "(fun _ => True)" if space.terminates else "any_fraction"
    text = theorem_text(
        claim=[f"{key}: {value}" for key, value in fields.items()],
        subject=[],
        theorem=theorem,
        meaning=_meaning(space),
        statement=bound_statement(space, settings, moves),
        argument=Argument(
            _MODULES.split(),
            _definitions(analysis),
            "intros. apply (fails_by_rounds tables asked analysis); [|easy..].\n"
            "  vm_compute. reflexivity.",
        ),
    )
    return Source(text, theorem)


def _meaning(space: Space) -> str:
    sight = "nothing of the distance" if space.class_l else "of the distance only whether it is 0"
    return (
        f"Every protocol with {space.name}, or with fewer colors, fails in the plane, if its "
        f"robots know {sight}, and move by real fractions of it"
        f"{', or terminate' * space.terminates}. Kinds.v defines these words."
    )


def _definitions(analysis: Analysis) -> list[str]:
    space, settings = analysis.space, analysis.settings
    colors = [f"{color}%nat" for color in range(len(space.colors))]
    writer, terms = WitnessWriter("nat", colors), []
    waiting: list[Family] = [{}]
    for number, argument in enumerate(analysis.cases):
        family = waiting.pop() if waiting else {}
        if isinstance(argument, Split):
            terms.append(f"by_split ({guard_term(argument.guard)})")
        elif isinstance(argument, Lasso):
            terms.append(_lasso(argument, _variables(space, family), writer))
        else:
            controls = Controls(len(colors), space.table(exact_rules(family)), settings)
            writer.write(f"run{number}", argument, controls)
            terms.append(f"by_execution run{number}")
        waiting += reversed(opened(space, settings, family, argument))
    return [
        *writer.definitions,
        "Local Open Scope nat_scope.",
        *list_definitions("analysis", "argument", terms),
        *space_definitions(space, settings, colors),
    ]


def _variables(space: Space, family: Family) -> dict[int, int]:
    """Coq numbers the unknowns from 1, beginning with the rule of the last split."""
    return {space.guards().index(guard): n for n, guard in enumerate(reversed([*family]), start=1)}


def _lasso(lasso: Lasso, variables: dict[int, int], writer: WitnessWriter) -> str:
    def variable(number: int) -> int:
        return variables.get(number, len(variables) + 1)

    def linear(value: Polynomial) -> str:
        term = f"Num {number_term(value.constant_term)}"
        for monomial, coefficient in value.terms:
            if monomial:
                part = f"Times (Num {number_term(coefficient)}) (Var {variable(monomial[0])})"
                term = f"Plus ({part}) ({term})"
        return term

    def beat(step: Step) -> str:
        if step.script.strikes is not None:
            return f"fault_of {ROBOTS[step.script.strikes]}"
        script = writer.share("s", "script", script_term(step.script))
        return writer.share("b", "beat", f"step {script} {_numbers(step.sees)}")

    def beats(rounds: tuple[Round, ...]) -> str:
        each = (term for steps in rounds for term in (*map(beat, steps), "rest"))
        return writer.share("l", "list beat", f"[{'; '.join(each)}]")

    exceptions = (
        writer.share("e", "equation", f"({variable(number)}%positive, {linear(value)})")
        for number, value in lasso.exceptions
    )
    products = (
        writer.share("p", "product", f"({number_term(coefficient)}, {_numbers(factors)})")
        for coefficient, factors in lasso.products
    )
    a, b = map(number_term, lasso.start)
    parts = [f"({a}, {b})", str(lasso.gathered).lower(), beats(lasso.stem), beats(lasso.cycle)]
    parts += (f"[{'; '.join(items)}]" for items in (exceptions, products))
    return f"by_lasso (Lasso {' '.join(parts)})"


def _numbers(numbers: tuple[int, ...]) -> str:
    return f"[{'; '.join(map(number_term, numbers))}]%nat"
