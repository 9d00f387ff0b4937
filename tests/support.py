import json
from pathlib import Path

from click.testing import CliRunner

import rdvcert
from rdvcert.certificate.document import Node
from rdvcert.certificate.kinds import kind_of
from rdvcert.cli.main import cli
from rdvcert.cli.startup import INTERNAL_ERROR

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"

HOSTILE_SPEC = """algorithm <b>"a" \\input{x} */ (* & 100% $_ 日本語 =1+1 \\
colors 黒"<i>, 白\\&'
(黒"<i>, 黒"<i>) -> 白\\&', STAY
(黒"<i>, 白\\&') -> skip
(白\\&', 黒"<i>) -> --, M2O
(白\\&', 白\\&') -> 黒"<i>, M2H
"""
"""Vig2Cols, under names that mean something in every output language."""


def run(*arguments, input=None):
    """Run a command in this process. An internal error fails the test."""
    result = CliRunner().invoke(cli, list(map(str, arguments)), input, catch_exceptions=False)
    assert result.exit_code != INTERNAL_ERROR, result.stderr
    return result


def document(*arguments, **settings):
    """The JSON of a check's certificate."""
    return json.loads(rdvcert.check(*arguments, **settings).certificate)


def verify_document(certificate):
    return rdvcert.verify(json.dumps(certificate).encode())


def schema_of(kind):
    return json.loads((ROOT / "rdvcert" / "certificate" / kind / "schema.json").read_text("utf-8"))


def validator_for(certificate):
    """By the schema of its kind, which may refer to no other file."""
    from jsonschema import Draft202012Validator
    from referencing import Registry

    return Draft202012Validator(schema_of(kind_of(Node(certificate, ""))), registry=Registry())
