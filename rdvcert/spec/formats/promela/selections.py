"""The variants that `#if ALGO == X` offers, and where the C preprocessor would take another."""

from itertools import zip_longest
from typing import NamedTuple

from rdvcert.errors import InputError
from rdvcert.spec.formats.promela.expressions import COMMAND, CONSTANTS, OBS
from rdvcert.spec.formats.promela.macros import BUILT_IN, Macro, Macros, expand
from rdvcert.spec.formats.promela.preprocessor import Preprocessor, Stopped, defined_names
from rdvcert.spec.formats.promela.tokens import File, Lexeme, texts

ABOUT = ("ALGO_NAME", "NUM_COLORS", "MAX_COLOR", "Algorithm")
"""The macros that the model asks an algorithm's file for. The last takes arguments."""
_FIRST_INVENTED = 900_000_000


class Selection(NamedTuple):
    """As `-Dname=value` on a command line."""

    name: str
    value: Lexeme

    def macros(self) -> Macros:
        return {self.name: Macro(None, [self.value])}

    def labels(self) -> tuple[str, ...]:
        """To tell its algorithm from another of the same name: a short one, and a unique one."""
        return self.value.text, f"{self.name}={self.value.text}"


class Output(NamedTuple):
    preprocessor: Preprocessor
    program: list[Lexeme]

    def words(self) -> list[str]:
        """All that SPIN would see of it."""
        file, macros = self.preprocessor.file, self.preprocessor.real_macros()
        asked = [Lexeme(word, 1, 1) for word in (*ABOUT, "(", OBS, ",", COMMAND, ")")]
        return texts([*self.program, *expand(file, asked, macros)])


class Selections:
    def __init__(self, file: File) -> None:
        self.file, self.lines = file, file.lines()
        self._scratch = File(file.source)  # for runs whose warnings are nobody's
        defined = (defined_names(self.lines) - {"ALGO"}) | BUILT_IN.keys() | CONSTANTS.keys()
        self.offered = _offered(self.lines, defined)
        """`ALGO` may also be any name that the file does not define."""
        words = (word for name, value in self.offered for word in (name, value.text))
        free = dict.fromkeys(word for word in words if word.isidentifier() and word not in defined)
        self.has_free_names = bool(free)
        # Names that nothing defines would all be 0, and the first branch would hide the others.
        self._invented = {
            word: Macro(None, [Lexeme(str(_FIRST_INVENTED + number), 1, 1)])
            for number, word in enumerate(free)
        }

    def run(self, selection: Selection | None) -> Output:
        """The file under a selection, or under one that matches no test. May raise `Stopped`."""
        preprocessor = Preprocessor(
            self.file, selection.macros() if selection else {}, self._invented
        )
        return Output(preprocessor, preprocessor.run(self.lines))

    def plain(self) -> Output:
        """The file with no -D and no invented number. May raise `Stopped`."""
        preprocessor = Preprocessor(self.file, {}, {})
        return Output(preprocessor, preprocessor.run(self.lines))

    def doubts(self, selection: Selection | None, output: Output) -> tuple[str, ...]:
        """A warning if the C preprocessor, which invents no numbers, would give another text."""
        if not self.has_free_names:
            return ()
        if selection is None:
            return self._compared(
                output, {}, "this is read as if no '==' on an undefined name held"
            )
        name, value = selection
        flag = f"-D{name}={value.text}"
        is_unnumbered = value.text in self._invented
        cause = f"{value.text if is_unnumbered else 'a name'} has no number, and so counts as 0"
        if doubts := self._compared(output, selection.macros(), cause, f"with {flag}"):
            return doubts
        twins = [it.value.text for it in self.offered if it.name == name and it != selection]
        if is_unnumbered and (twin := next(filter(self._invented.get, twins), None)):
            message = f"{cause}, as does {twin}; the C preprocessor takes one branch for both"
            return (self.file.point(value, message),)
        # ALGO is always given on the command line. Of any other name, the file does not say so.
        return () if name == "ALGO" else self._compared(output, {}, f"this is read as with {flag}")

    def _compared(
        self, ours: Output, given: Macros, cause: str, how: str = "without -D"
    ) -> tuple[str, ...]:
        real = Preprocessor(self._scratch, given, {})
        try:
            if Output(real, real.run(self.lines)).words() == ours.words():
                return ()
        except (Stopped, InputError):
            if not given:  # the file itself asks for a -D
                return ()
        pairs = zip_longest(ours.preprocessor.taken, real.taken)
        fork = next((mine or its for mine, its in pairs if mine != its), None)
        if fork is None:  # the flag has changed a word of the text
            return (
                self.file.point(self.offered[0].value, f"{cause}; {how}, SPIN sees another text"),
            )
        return (self.file.point(fork, f"{cause}; {how}, the C preprocessor takes another branch"),)


def _offered(lines: list[list[Lexeme]], defined: set[str]) -> list[Selection]:
    found: dict[tuple[str, str], Selection] = {}
    for line in lines:
        if texts(line[:2]) not in (["#", "if"], ["#", "elif"]):
            continue
        test = [lexeme for lexeme in line[2:] if lexeme.text not in ("(", ")")]
        for left, sign, right in zip(test, test[1:], test[2:], strict=False):
            is_reversed = right.text == "ALGO" or left.text in defined or left.text.isdigit()
            name, value = (right, left) if is_reversed else (left, right)
            if sign.text == "==" and name.text.isidentifier() and name.text not in defined:
                found.setdefault((name.text, value.text), Selection(name.text, value))
    return list(found.values())
