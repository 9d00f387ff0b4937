import re
import subprocess
from pathlib import Path

import pytest

from rdvcert.export.coq.compiler import Compiler
from rdvcert.export.coq.library import library_sources
from tests.theories.support import STANDARD_AXIOMS, coq

pytestmark = pytest.mark.usefixtures("coq_cache")


def test_the_library_lists_every_file():
    folder = Path(__file__).parents[2] / "theories"
    assert set(library_sources()) == {path.name for path in folder.glob("*.v")}


def test_the_definitions_rest_on_the_standard_library_alone():
    imports = re.findall(r"^.*Require.*$", library_sources()["Definitions.v"], re.MULTILINE)
    assert imports == ["From Coq Require Import List Rdefinitions."]


@pytest.mark.needs("coqc", "coqchk")
def test_coqchk_accepts_the_library_and_finds_only_standard_axioms(tmp_path):
    library = Compiler.find().library(tmp_path)
    modules = [f"Rdvcert.{name.removesuffix('.v')}" for name in library_sources()]
    command = ["coqchk", "-silent", "-o", "-Q", library, "Rdvcert", *modules]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    report = done.stdout + done.stderr
    axioms, rest = report.split("* Axioms:")[1].split("*", 1)
    assert {".".join(axiom.split(".")[-2:]) for axiom in axioms.split()} == STANDARD_AXIOMS
    assert rest.count("<none>") == 3  # no universe, guard or positivity check is switched off


@pytest.mark.needs("coqc")
def test_every_start_has_a_fair_execution_whatever_the_algorithm_and_scheduler(tmp_path):
    printed = coq(
        """
        From Rdvcert Require Import Definitions NonVacuity.
        Theorem not_vacuous : forall alg sched mv st delta,
          (forall p q, exists c : configuration (color alg),
             starts sched st c /\\ position (fst c) = p /\\ position (snd c) = q) /\\
          (forall first, starts sched st first -> exists schedule c,
             c 0 = first /\\ execution alg sched mv delta schedule c /\\ fair schedule).
        Proof. split; [apply start_exists | apply fair_execution_exists]. Qed.
        Print Assumptions not_vacuous.
        """,
        tmp_path,
    )
    header, *axioms = re.findall(r"^\S+", printed, re.MULTILINE)
    assert header == "Axioms:"
    assert set(axioms) <= STANDARD_AXIOMS
