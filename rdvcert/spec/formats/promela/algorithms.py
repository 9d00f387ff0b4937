"""The algorithms of a Promela file: each inline, run on every observation."""

from contextlib import suppress
from dataclasses import replace

from rdvcert.errors import InputError, LimitError
from rdvcert.spec.algorithm import Algorithm
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.formats.promela.comments import vet_comments
from rdvcert.spec.formats.promela.preprocessor import Stopped
from rdvcert.spec.formats.promela.selections import Output, Selections
from rdvcert.spec.formats.promela.tokens import File, Lexeme
from rdvcert.spec.formats.promela.variant import Variant
from rdvcert.spec.parser import parse

_TOP = Lexeme("", 1, 1)


def read_promela(source: Source, code_page: str | None = None) -> list[Algorithm]:
    doubts = vet_comments(source, code_page)
    try:
        algorithms = _algorithms(File(source))
    except RecursionError:
        message = "this is nested too deeply, or an inline calls itself"
        raise LimitError(f"{source.name}: {message}") from None
    return [replace(each, warnings=doubts + each.warnings) for each in algorithms]


def _algorithms(file: File) -> list[Algorithm]:
    selections = Selections(file)
    found = _Found(file)
    failure = _TOP, "no algorithm is here: expected 'inline Name(obs, command) { ... }'"
    for selection in (*selections.offered, None):
        try:
            output = selections.run(selection)
        except Stopped as stop:
            failure = stop.args[0], "the preprocessor stops here"
            file.take_warnings()
            continue
        labels = selection.labels() if selection else ("else",)
        found.add(output, labels, selections.doubts(selection, output))
    if selections.has_free_names:
        # What SPIN runs with no -D must be on offer too. Many a file is not meant to be run so.
        with suppress(Stopped, InputError):
            if not found.has(plain := selections.plain()):
                found.add(plain, ("default",))
    if not found.algorithms:
        raise file.error(*failure)
    heads = (line[0] for line in selections.lines)
    unused = [head for head in heads if head.text == "inline" and head.line not in found.used_lines]
    message = "this inline is left out: no '#if' chooses it, or no algorithm calls it"
    warnings = tuple(file.point(at, message) for at in unused[:5])
    first, *others = found.algorithms.values()
    return [replace(first, warnings=warnings + first.warnings), *others]


class _Found:
    """The different algorithms of a file's variants, each under a name of its own."""

    def __init__(self, file: File) -> None:
        self.file = file
        self.algorithms: dict[str, Algorithm] = {}
        self.used_lines: set[int] = set()
        self._texts: set[tuple[str, ...]] = set()

    def has(self, output: Output) -> bool:
        return tuple(output.words()) in self._texts

    def add(self, output: Output, labels: tuple[str, ...], doubts: tuple[str, ...] = ()) -> None:
        warnings = self.file.take_warnings() + doubts
        self._texts.add(tuple(output.words()))
        variant = Variant(output)
        for algorithm in variant.algorithms():
            self._add(replace(algorithm, warnings=warnings + algorithm.warnings), labels)
        self.used_lines |= variant.used_lines

    def _add(self, algorithm: Algorithm, labels: tuple[str, ...]) -> None:
        for suffix in ("", *(f" ({label})" for label in labels)):
            name, named = algorithm.name + suffix, algorithm
            if suffix:
                renamed = parse(algorithm.text.replace("\n", f"{suffix}\n", 1))
                named = replace(renamed, warnings=algorithm.warnings, aliases=algorithm.aliases)
            earlier = self.algorithms.setdefault(name, named)
            if earlier == named:
                # Doubts about how one selection came to it do not matter if another has none.
                self.algorithms[name] = min(earlier, named, key=lambda each: len(each.warnings))
                return
