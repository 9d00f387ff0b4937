"""The results of `rdvcert search` as text and as JSON."""

import os
from collections.abc import Sequence
from textwrap import fill, indent

from rdvcert.synthesis.question import Question
from rdvcert.synthesis.result import SearchResult

Answer = tuple[Question, SearchResult]

_MARGIN = "  "


def details(result: SearchResult) -> str:
    """What goes below the line with the result."""
    # A path must stay in one piece, to be copied.
    parts = [fill(result.statement, 96, break_long_words=False, break_on_hyphens=False)]
    for algorithm, spec, certificate in zip(
        result.algorithms, result.specs, result.certificates, strict=False
    ):
        parts += ["", algorithm.text, f"spec:        {spec}", f"certificate: {certificate}"]
    if result.result == "none":
        parts += [f"certificate: {path}" for path in result.certificates]
    return indent("\n".join(parts), _MARGIN)


def overall_result(answers: Sequence[Answer]) -> str:
    """Of each scheduler's last answer, `none` wins, then `incomplete`, as exit statuses do."""
    words = {result.result for result in _last(answers)}
    return next(word for word in ("none", "incomplete", "found") if word in words)


def summary(answers: Sequence[Answer]) -> dict[str, object]:
    """One object however many searches there were, so that scripts can rely on its shape."""
    last = _last(answers)
    return {
        "result": overall_result(answers),
        "colors": last[0].colors if len(last) == 1 else None,
        "count": last[0].count if len(last) == 1 else None,
        **_files([result for _, result in answers]),
        "searches": [
            {
                "lights": question.space.lights.value,
                "colors": result.colors,
                "class_l": question.space.class_l,
                **question.settings.as_text(question.space.colors),
                "result": result.result,
                "count": result.count,
                "refuted": result.refuted,
                "statement": result.statement,
                **_files([result]),
            }
            for question, result in answers
        ],
    }


def _last(answers: Sequence[Answer]) -> list[SearchResult]:
    return list({question.settings.scheduler: result for question, result in answers}.values())


def _files(results: Sequence[SearchResult]) -> dict[str, list[str]]:
    return {
        "specs": [os.fspath(path) for result in results for path in result.specs],
        "certificates": [os.fspath(path) for result in results for path in result.certificates],
    }
