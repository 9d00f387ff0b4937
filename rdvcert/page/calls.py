"""What the page asks of the API. site/src/protocol.ts has the shapes of these calls."""

import io
import json
import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import rdvcert
from rdvcert.api import viewing
from rdvcert.api.checking import check_into
from rdvcert.api.questions import Questions
from rdvcert.api.sources import whether_certificates
from rdvcert.api.specs import warnings_about
from rdvcert.errors import InputError, LimitError, RdvcertError

_PLACE = re.compile(r"<spec>:(\d+):(\d+): (.*)")
_MOST_OPENED = 200  # algorithms of one file

Json = dict[str, Any]
Settings = dict[str, str]


class Context(NamedTuple):
    data: bytes
    """The file that came with the call."""
    progress: Callable[[str], None]


class Reply(NamedTuple):
    value: Json
    data: bytes = b""


def answer(
    name: str, arguments: str, data: bytes, progress: Callable[[str], None]
) -> tuple[str, bytes]:
    """JSON with a `value` or an `error`, and the file that goes with it."""
    try:
        reply = _CALLS[name](Context(data, progress), **json.loads(arguments))
    except RdvcertError as error:
        return json.dumps({"error": str(error), "limit": isinstance(error, LimitError)}), b""
    except MemoryError:
        return json.dumps({"error": "the browser's memory is full", "limit": True}), b""
    return json.dumps({"value": reply.value}), reply.data


def catalog(_: Context) -> Reply:
    return Reply(
        {
            "version": rdvcert.__version__,
            "schedulers": rdvcert.SCHEDULERS,
            "settings": viewing.choices(),
            "examples": [_named(rdvcert.load(name)) for name in rdvcert.algorithms()],
        }
    )


def read(_: Context, text: str) -> Reply:
    try:
        algorithm = rdvcert.parse(text)
    except RdvcertError as error:
        return Reply({"algorithm": None, "problems": [_problem("error", str(error))]})
    facts = {
        "name": algorithm.name,
        "colors": len(algorithm.colors),
        "holes": viewing.has_holes(algorithm),
        "starts": viewing.starts(algorithm),
    }
    problems = [_problem("warning", warning) for warning in warnings_about(algorithm)]
    return Reply({"algorithm": facts, "problems": problems})


def check(
    context: Context, text: str, scheduler: str, settings: Settings, timeout: float | None
) -> Reply:
    algorithm = rdvcert.parse(text)
    questions = Questions(scheduler, timeout=timeout, **_keywords(settings))
    asked = questions.about(algorithm)
    if len(asked) != 1:
        raise InputError("the page takes one scheduler at a time")
    filed = check_into(
        None, asked[0], questions.limits, context.progress, pictures=False, story=True
    )
    verdict = filed.record["verdict"]
    notes = [note for note in filed.warnings if note not in warnings_about(algorithm)]
    advice = filed.story[-1:] if verdict == "undecided" else []
    return Reply({"verdict": verdict, "claim": filed.claim, "notes": notes + advice}, filed.data)


def story(context: Context) -> Reply:
    viewer = viewing.viewer(context.data)
    return Reply(
        {
            **viewer.story()._asdict(),
            "stem": viewer.stem,
            "views": dict(viewer.views()),
            "spec": viewer.algorithm and viewer.algorithm.text,
        }
    )


def picture(context: Context, view: str) -> Reply:
    drawing = viewing.viewer(context.data).draw(view)
    return Reply({"file": drawing.file, "html": drawing.html}, drawing.svg.encode())


def coq(context: Context) -> Reply:
    viewer = viewing.viewer(context.data)
    with _empty_folder():
        viewer.write_coq(Path(viewer.stem))
        return Reply({}, _zipped())


def latex_rules(_: Context, text: str) -> Reply:
    return Reply({}, rdvcert.show(rdvcert.parse(text), "latex").encode())


def latex_row(
    _: Context, text: str, schedulers: list[str], settings: Settings, timeout: float
) -> Reply:
    table = rdvcert.table(rdvcert.parse(text), schedulers, timeout=timeout, **_keywords(settings))
    return Reply({}, table.format("latex").encode())


def repair(context: Context, text: str, scheduler: str, settings: Settings, colors: int) -> Reply:
    result = rdvcert.repair(
        rdvcert.parse(text),
        scheduler,
        colors=colors,
        progress=context.progress,
        **_keywords(settings),
    )
    return _design(result, result.diff)


def complete(context: Context, text: str, scheduler: str, settings: Settings) -> Reply:
    sketch = rdvcert.parse(text)
    result = rdvcert.complete(sketch, scheduler, progress=context.progress, **_keywords(settings))
    return _design(result, "")


def open_file(context: Context, name: str) -> Reply:
    """A certificate is verified, and any other file read. Its name helps to tell its format."""
    file = Path(name if Path(name).name == name and name not in ("", "-", "..") else "file")
    with _empty_folder():
        file.write_bytes(context.data)
        with whether_certificates(str(file), mixed_folder=False) as is_certificate:
            return Reply(_verification(file) if is_certificate else _specs(file))


def _verification(file: Path) -> Json:
    outcome = rdvcert.verify(file)
    keys = ("valid", "algorithm", "verdict", "settings", "obligation", "detail", "warnings")
    return {"kind": "certificate", **{key: getattr(outcome, key) for key in keys}}


def _specs(file: Path) -> Json:
    try:
        algorithms = rdvcert.load_all(file)
    except InputError:
        if file.suffix.lower() != ".rdv":
            raise
        # The editor shows the error at its line.
        broken = {"name": file.stem, "text": viewing.text_in(file.read_bytes())}
        return {"kind": "specs", "specs": [broken], "warnings": []}
    opened = list(islice(algorithms, _MOST_OPENED))
    warnings = list(dict.fromkeys(warning for each in opened for warning in each.warnings))
    if len(algorithms) > len(opened):
        warnings.append(f"only the first {len(opened)} of {len(algorithms):,} algorithms are open")
    return {"kind": "specs", "specs": list(map(_named, opened)), "warnings": warnings}


def _design(result: rdvcert.SearchResult, diff: str) -> Reply:
    spec = result.algorithms[0].text if result.algorithms else None
    with _empty_folder():
        result.save(".")
        facts = {"result": result.result, "statement": result.statement, "spec": spec, "diff": diff}
        return Reply(facts, _zipped())


def _named(algorithm: rdvcert.Algorithm) -> Json:
    return {"name": algorithm.name, "text": algorithm.text}


def _problem(severity: str, message: str) -> Json:
    """The editor points at the place, so the quoted line is left out."""
    if not (match := _PLACE.match(message)):
        return {"severity": severity, "message": message.removeprefix("<spec>: "), "place": None}
    place = {"line": int(match[1]), "column": int(match[2])}
    return {"severity": severity, "message": match[3], "place": place}


def _keywords(settings: Settings) -> Json:
    """A link may hold any name, and a form gives a number as text."""
    known = viewing.choices()
    if unknown := sorted(settings.keys() - known.keys()):
        raise InputError(f"no setting is named '{unknown[0]}'; there are {', '.join(known)}")
    keywords: Json = dict(settings)
    if re.fullmatch("[0-9]{1,9}", settings.get("bound", "")):
        keywords["bound"] = int(settings["bound"])
    return keywords


@contextmanager
def _empty_folder() -> Iterator[None]:
    """Working within it keeps its path out of messages."""
    with TemporaryDirectory() as folder, chdir(folder):
        yield


def _zipped() -> bytes:
    """The files of the working folder."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in sorted(Path().rglob("*")):
            archive.write(path)
    return buffer.getvalue()


_CALLS: dict[str, Callable[..., Reply]] = {
    "catalog": catalog,
    "read": read,
    "check": check,
    "story": story,
    "picture": picture,
    "coq": coq,
    "latexRules": latex_rules,
    "latexRow": latex_row,
    "repair": repair,
    "complete": complete,
    "open": open_file,
}
