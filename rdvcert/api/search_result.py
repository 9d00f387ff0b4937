"""What a search returns."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from rdvcert.api import arguments
from rdvcert.api.evidence import read_valid, story
from rdvcert.api.search_files import save_answer
from rdvcert.spec.algorithm import Algorithm

if TYPE_CHECKING:
    from rdvcert.synthesis.outcome import Answer, Survivor

_MOST_SHOWN = 10  # algorithms in a notebook


@dataclass(frozen=True, kw_only=True)
class SearchResult:
    result: Literal["found", "none", "incomplete"]
    colors: int | None
    """`None` if the result is about any number of colors, or about several schedulers."""
    statement: str
    """What the result shows, in plain words."""
    count: int | None = None
    """How many tables gather, renamings counted apart; `None` unless they were all counted."""
    algorithms: tuple[Algorithm, ...] = ()
    """Each has passed `check`."""
    refuted: bool = False
    """Whether no table really gathers. If not, `none` says only that no table has a proof."""
    specs: tuple[Path, ...] = ()
    certificates: tuple[Path, ...] = ()
    """One for each spec, or the one of a `none`."""
    warnings: tuple[str, ...] = ()
    fewer: tuple["SearchResult", ...] = ()
    """After a minimal search, the `none` of each smaller number of colors."""
    title: str = ""
    """The question in a few words."""
    any_colors: bool = False
    """Whether no number of colors suffices."""
    undecided: bool = False
    """Whether the `none` or the count leaves out tables that may really gather."""
    parts: tuple["SearchResult", ...] = ()
    """With several schedulers, the result for each. The other fields then sum these up."""
    families: tuple[dict[str, Any], ...] = field(default=(), hash=False)
    """With `any_fraction`, the families of tables that survive, as in the command's JSON."""
    evidence: tuple[bytes, ...] = field(default=(), repr=False, compare=False)
    """The contents of its certificates, whether or not these were written."""
    _answer: "Answer | None" = field(default=None, repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.result == "found"

    def save(self, folder: arguments.PathLike) -> list[Path]:
        """Write the specs and certificates, those of `fewer` too, and return their paths."""
        out = arguments.path("folder", folder)
        saved = (save_answer(answer, out) for answer, _ in self._searches())
        return [path for files in saved for path in (*files.specs, *files.certificates)]

    def explain(self) -> str:
        """The evidence in plain words. Of a `none` for any fraction, that is its cases."""
        if self.parts:
            return "\n\n".join(f"{part.title}:\n{part.explain()}" for part in self.parts)
        stories = ("\n".join(story(read_valid(data))) for data in self.evidence)
        return "\n\n".join(stories) or self.statement

    def record(self) -> dict[str, object]:
        """What `search --json` prints: one shape, however many searches there were."""
        searches = self._searches()
        return {
            "result": self.result,
            "colors": self.colors,
            "any_colors": self.any_colors,
            "count": self.count,
            **_files([result for _, result in searches]),
            "searches": [_record(answer, result) for answer, result in searches],
        }

    def _searches(self) -> list[tuple["Answer", "SearchResult"]]:
        each = (result for part in self.parts or [self] for result in (*part.fewer, part))
        return [(result._answer, result) for result in each if result._answer]

    def _repr_html_(self) -> str:
        from rdvcert.render import inline
        from rdvcert.render.markup import Markup, tag
        from rdvcert.render.rules import rules_html

        shown = []
        for _, each in self._searches():
            shown += [tag("p", tag("b", each.title), " ", inline.badge(each.result))]
            shown += [tag("p", each.statement)]
            shown += map(inline.warning, each.warnings)
            shown += [Markup(rules_html(found)) for found in each.algorithms[:_MOST_SHOWN]]
            if (more := len(each.algorithms) - _MOST_SHOWN) > 0:
                shown += [tag("p", f"And {more:,} more in ", tag("code", "algorithms"), ".")]
            shown += [tag("pre", family_text(family)) for family in each.families[:_MOST_SHOWN]]
            if (more := len(each.families) - _MOST_SHOWN) > 0:
                shown += [tag("p", f"And {more:,} more in ", tag("code", "families"), ".")]
        return inline.block(*shown)


def result_of(answer: "Answer") -> SearchResult:
    question, solutions = answer.question, answer.solutions
    return SearchResult(
        result=answer.result,
        colors=question.colors,
        statement=answer.statement,
        count=answer.count,
        algorithms=tuple(each.algorithm for each in solutions),
        refuted=answer.refuted,
        warnings=tuple(warning for each in solutions for warning in each.warnings),
        title=question.title,
        any_colors=question.colors is None,
        undecided=answer.undecided,
        families=tuple(map(_family, answer.survivors)),
        evidence=(answer.none,) if answer.none else tuple(each.certificate for each in solutions),
        _answer=answer,
    )


def _family(survivor: "Survivor") -> dict[str, Any]:
    from rdvcert.certificate.rounds.families import unknowns
    from rdvcert.render.families import family_lines

    return {
        "rules": family_lines(survivor.space, survivor.family),
        "free": [f"x{number}" for number in sorted(unknowns(survivor.family))],
        "proved": survivor.values is not None,
        "algorithm": survivor.name or None,
        "values": {f"x{number}": str(x) for number, x in (survivor.values or {}).items()},
    }


def family_text(family: dict[str, Any]) -> str:
    """One of `SearchResult.families`, for a person."""
    free = f"free {', '.join(family['free'])}" if family["free"] else "no free fraction"
    values = ", ".join(f"{name} = {value}" for name, value in family["values"].items())
    standing = "neither refuted nor proved"
    if family["proved"]:
        standing = f"proved{f' for {values}' * bool(values)}, as {family['algorithm']}"
    return "\n  ".join([f"A family with {free}; {standing}:", *family["rules"]])


def saved(result: SearchResult, out: Path | None) -> SearchResult:
    """The result of one search, with its own files written if there is a folder for them."""
    if out is None or result._answer is None:
        return result
    specs, certificates, warnings = save_answer(result._answer, out)
    return replace(
        result, specs=specs, certificates=certificates, warnings=result.warnings + warnings
    )


def combined(parts: Sequence[SearchResult]) -> SearchResult:
    """Of several schedulers' results `none` wins, then `incomplete`, as exit statuses do."""
    if len(parts) == 1:
        return parts[0]
    worst = min(parts, key=lambda part: ("none", "incomplete", "found").index(part.result))
    return SearchResult(
        result=worst.result,
        colors=None,
        statement="\n".join(part.statement for part in parts),
        algorithms=tuple(each for part in parts for each in part.algorithms),
        refuted=all(part.refuted for part in parts),
        specs=tuple(each for part in parts for each in part.specs),
        certificates=tuple(each for part in parts for each in part.certificates),
        warnings=tuple(each for part in parts for each in part.warnings),
        title=f"{len(parts)} schedulers",
        any_colors=all(part.any_colors for part in parts),
        undecided=any(part.undecided for part in parts),
        parts=tuple(parts),
        families=tuple(each for part in parts for each in part.families),
        evidence=tuple(each for part in parts for each in part.evidence),
    )


def _record(answer: "Answer", result: SearchResult) -> dict[str, object]:
    asked = answer.question.record()
    return {
        **asked,
        "result": result.result,
        "count": result.count,
        "refuted": result.refuted,
        "undecided": result.undecided,
        "statement": result.statement,
        **_files([result]),
        **({"families": list(result.families)} if asked.get("any_fraction") else {}),
    }


def _files(results: Sequence[SearchResult]) -> dict[str, list[str]]:
    return {
        "specs": [str(path) for result in results for path in result.specs],
        "certificates": [str(path) for result in results for path in result.certificates],
    }
