"""What `render`, `export` and `show` take: a certificate, or a SPEC with settings."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from rdvcert.api.evidence import read_valid, warnings_of
from rdvcert.api.questions import Questions
from rdvcert.api.specs import load_all, warnings_about
from rdvcert.certificate.claims import Claim
from rdvcert.certificate.document import MAX_CERTIFICATE_BYTES
from rdvcert.certificate.loading import about_one, naming, read_file
from rdvcert.errors import InputError
from rdvcert.explore.batch import Question
from rdvcert.explore.checker import check
from rdvcert.explore.limits import Limits, Progress
from rdvcert.files import STANDARD, looking_at

Subject = Claim | Question
"""A verified certificate, or a question that is checked only if its evidence is needed."""

_BEFORE_JSON = b"\xef\xbb\xbf\xfe\xff\0 \t\r\n"  # byte order marks, UTF-16's zeros, and spaces


def subjects_of(sources: Sequence[str], questions: Questions, lights: str | None) -> list[Subject]:
    subjects: list[Subject] = []
    has_settings = questions.are_given or lights is not None
    for source in sources:
        with whether_certificates(source, mixed_folder=not has_settings) as are_certificates:
            if not are_certificates:
                algorithms = load_all(source, lights=lights)
                subjects += (question for each in algorithms for question in questions.about(each))
            elif has_settings:
                advice = "give its spec for others"
                raise InputError(f"{source} is a certificate, which has its own settings; {advice}")
            else:
                subjects += map(load_valid, certificates_in(Path(source)))
    return subjects


@contextmanager
def whether_certificates(source: str, mixed_folder: bool) -> Iterator[bool]:
    """Read the source within the block. `mixed_folder` is the answer for a folder that has some."""
    path = Path(source)
    named_so = path.suffix.lower() == ".json"
    if path != STANDARD and os.path.isdir(path):
        yield mixed_folder and bool(certificates_in(path))
    elif path != STANDARD and not os.path.exists(path):
        yield named_so
    else:
        with looking_at(path, MAX_CERTIFICATE_BYTES) as beginning:
            text = beginning.translate(None, _BEFORE_JSON)
            yield named_so or (text.startswith(b"{") and not text.startswith(b"{\\"))  # not LaTeX


def certificates_in(path: Path) -> list[Path]:
    """A folder stands for its JSON files, but for traces."""
    if path == STANDARD or not os.path.isdir(path):
        return [path]
    files = (file for file in sorted(path.glob("[!.]*.json")) if file.is_file())
    return [file for file in files if not file.name.endswith(".itf.json")]


def load_valid(path: Path) -> Claim:
    data = read_file(path)
    with naming(path):
        return read_valid(data)


def only(subjects: Sequence[Subject], what: str) -> Subject:
    if len(subjects) != 1:
        raise InputError(
            f"{what} is of one algorithm under one choice of settings, not of {len(subjects)}"
        )
    return subjects[0]


def question_of(subject: Subject) -> Question:
    if isinstance(subject, Question):
        return subject
    return Question(about_one(subject).algorithm, subject.settings)


def evidence_of(
    subject: Subject, limits: Limits, progress: Progress | None = None
) -> tuple[Claim, tuple[str, ...]]:
    """With all warnings about it."""
    if not isinstance(subject, Question):
        return subject, warnings_of(subject)
    checked = check(*subject, limits, progress)
    return checked.certificate, warnings_about(subject.algorithm) + checked.warnings
