import re
import subprocess
from pathlib import Path

import pytest

from rdvcert.export.coq.argument import automaton_term
from rdvcert.export.coq.cache import compiled
from rdvcert.export.coq.compiler import QUIET, Compiler, load_path
from rdvcert.export.coq.library import library, needed_for
from rdvcert.model.schedulers import KNOWN_SCHEDULERS
from tests.theories.support import STANDARD_AXIOMS, assert_on_standard_axioms, coq

pytestmark = pytest.mark.usefixtures("coq_cache")

THEORIES = Path(__file__).parents[2] / "theories"

SEALED = re.compile(r"(Coq|Corelib|Stdlib)\..*\.(RbaseSymbolsImpl|RinvImpl|Under_rel)\.")
"""Modules of Coq's library that hide their proofs. Unless it checks them, coqchk lists those."""


def test_every_file_is_a_module_of_its_own_in_a_folder_that_editors_know():
    files = {name: module for name, module in library().items() if module.folder != "Renamed"}
    assert sorted(files) == sorted(path.stem for path in THEORIES.rglob("*.v"))
    folders = re.findall(r"-Q (\w+) Rdvcert", (THEORIES / "_CoqProject").read_text())
    assert set(folders) == {module.folder for module in files.values()}


def test_editors_silence_the_same_warnings_as_rdvcert():
    assert tuple(re.findall(r"-arg (\S+)", (THEORIES / "_CoqProject").read_text())) == QUIET


def test_the_statement_rests_on_the_standard_library_alone():
    statement = {name for name, module in library().items() if module.folder == "Statement"}
    assert set(needed_for(statement)) == statement
    assert list(needed_for(["Rendezvous"])) == ["Definitions", "Rendezvous"]


def test_nothing_is_admitted_and_every_line_fits():
    for name, (_, text) in library().items():
        assert not re.search(r"\b(Admitted|admit|Axioms?|Parameters?|Conjecture)\b", text), name
        assert max(map(len, text.splitlines())) <= 100, name


@pytest.mark.needs("coqc", "coqchk")
def test_coqchk_accepts_the_library_and_finds_only_standard_axioms(tmp_path):
    folders = compiled(Compiler.find(), library(), tmp_path)
    # Checking Coq's own library again would take many times as long.
    modules = [word for name in library() for word in ("-norec", f"Rdvcert.{name}")]
    command = [
        "coqchk",
        "-silent",
        "-o",
        "-bytecode-compiler",
        "yes",
        *load_path(folders),
        *modules,
    ]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    report = done.stdout + done.stderr
    axioms, rest = report.split("* Axioms:")[1].split("*", 1)
    assumed = [axiom for axiom in axioms.split() if not SEALED.match(axiom)]
    assert {".".join(axiom.split(".")[-2:]) for axiom in assumed} == STANDARD_AXIOMS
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
    assert_on_standard_axioms(printed)


@pytest.mark.needs("coqc")
def test_every_question_has_a_fair_run_and_one_in_which_the_fault_strikes(tmp_path):
    schedulers = "; ".join(map(automaton_term, KNOWN_SCHEDULERS.values()))
    printed = coq(
        f"""
        From Coq Require Import List QArith_base Rdefinitions.
        From Rdvcert Require Import Definitions Rendezvous GeneralNonVacuity. (* now FairRuns *)
        Import ListNotations.
        Lemma known : Forall workable [{schedulers}].
        Proof. repeat apply Forall_cons; try is_workable. constructor. Qed.
        Theorem not_vacuous pr q delta :
          In (scheduled_by q) [{schedulers}] -> (0 < delta)%R -> bound q <> Some 0%nat ->
          (forall d, apart_by q = Some d -> (0 <= d)%Q) ->
          (exists schedule w, fair_run pr q delta schedule w) /\\
          (faults q <> NoFaults -> forall r n, exists schedule w,
             fair_run pr q delta schedule w /\\ faulty (fst (view r (snd (w n)))) = false /\\
             faulty (fst (view r (snd (w (S n))))) = true).
        Proof.
          intros Hs%(proj1 (Forall_forall _ _) known) Hdelta Hbound Hd.
          destruct (solves_is_not_vacuous pr q delta Hdelta Hbound Hs Hd) as (s & w & Hrun).
          split; [eauto|]. intros Hkind r n.
          destruct (fault_can_strike pr q delta Hdelta Hbound Hs _ r n Hkind (proj1 Hrun))
            as (s' & w' & _ & ?). eauto.
        Qed.
        Print Assumptions not_vacuous.
        """,
        tmp_path,
    )
    assert_on_standard_axioms(printed)
