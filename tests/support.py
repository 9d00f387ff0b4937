import json
from pathlib import Path

from click.testing import CliRunner

import rdvcert
from rdvcert.cli.main import cli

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


def run(*arguments):
    """Run a command in this process. An exception that it lets out fails the test."""
    return CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)


def document(*arguments, **settings):
    """The JSON of a check's certificate."""
    return json.loads(rdvcert.check(*arguments, **settings).certificate)


def verify_document(certificate):
    return rdvcert.verify(json.dumps(certificate).encode())
