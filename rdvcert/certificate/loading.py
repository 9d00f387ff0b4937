"""From a JSON document or a file to a certificate that has been verified."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rdvcert.certificate.claims import Certificate, Claim
from rdvcert.certificate.document import FROM_SPEC, MAX_CERTIFICATE_BYTES, Node, parse_document
from rdvcert.certificate.kinds import read_certificate, verify_certificate
from rdvcert.errors import InputError, LimitError
from rdvcert.files import STANDARD, read_limited


def read_file(path: Path) -> bytes:
    if not path.suffix and path != STANDARD and not os.path.lexists(path):
        raise InputError(f"no such file: {path}; {FROM_SPEC}")
    return read_limited(path, MAX_CERTIFICATE_BYTES, "certificate")


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """An error in a certificate, met within the `with` block, names its file."""
    try:
        yield
    except (InputError, LimitError) as error:
        raise type(error)(f"{path}: {error}") from None


@contextmanager
def opened(path: Path) -> Iterator[Node]:
    """The document in a file. An error in it, met within the `with` block, names the file."""
    data = read_file(path)
    with naming(path):
        yield parse_document(data)


def about_one(claim: Claim) -> Certificate:
    """For what only the certificate of one algorithm has."""
    if not isinstance(claim, Certificate):
        raise InputError("this certificate is about a whole search, not about one algorithm")
    return claim


def verified(document: Node) -> Certificate:
    """The certificate of one algorithm. Raises `Rejected` if it is invalid."""
    certificate = about_one(read_certificate(document))
    verify_certificate(certificate)
    return certificate
