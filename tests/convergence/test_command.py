import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

from rdvcert.cli.convergence import command
from rdvcert.convergence.claims import PAPER_CLAIMS

ODD_CLAIMS = """
pending STAY, repeated STAY: [0, n*X - (n - 1)^2*delta]
pending STAY, repeated STAY: [X*n/1000000, X]
pending STAY, repeated M2H: [-delta*2^-n, 2^2^1*delta*n + 0.5*min(X, X*(3/4)^(n + 1))]
"""


def run(*arguments):
    result = CliRunner().invoke(command, [str(each) for each in arguments])
    assert result.exit_code == 0, result.output
    return result.stdout


def test_the_text_tells_the_counterexample_and_ends_with_the_count():
    text = run()
    assert "X = 10, δ = 1, n = 1: the distance is 8, and the claim is at most 5" in text
    assert "B sees A at 0 and is stopped at 9, on its way to 5." in text
    assert text.endswith("2 hold, 5 conditional, 2 refuted\n")


def test_json_gives_every_part_of_a_refuted_cell():
    assert run("--json") == run("--format", "json")
    cell = json.loads(run("--json"))["cells"][7]
    assert cell.pop("obligations")[-1] == {
        "kind": "claim",
        "statement": "d <= X/2",
        "discharged": False,
    }
    corrected = {"lower": "0", "upper": "max(X - (n + 1)*delta, X/2)"}
    assert cell == {
        "pending": "M2H",
        "repeated": "M2O",
        "status": "refuted",
        "claimed": {"lower": "0", "upper": "X/2"},
        "side_condition": None,
        "counterexample": {
            "X": "10",
            "delta": "1",
            "n": 1,
            "a_stop": "1",
            "b_cycles": [{"sees": "0", "stop": "9"}],
            "distance": "8",
            "claimed": "5",
            "distance_for_larger_X": "X - 2",
        },
        "corrected": corrected,
        "derived": corrected,
    }


def test_the_derived_table_holds_when_passed_back_as_a_file(tmp_path):
    line = "pending {pending}, repeated {repeated}: [{derived[lower]}, {derived[upper]}]\n"
    path = tmp_path / "derived.claims"
    path.write_text("".join(line.format(**cell) for cell in json.loads(run("--json"))["cells"]))
    assert run(path).endswith("\n9 hold\n")


def test_two_formats_at_once_are_a_usage_error():
    assert CliRunner().invoke(command, ["--json", "--format", "latex"]).exit_code == 2


@pytest.mark.needs("pdflatex")
def test_the_latex_compiles(tmp_path):
    (tmp_path / "all.claims").write_bytes(PAPER_CLAIMS.read_bytes() + ODD_CLAIMS.encode())
    (tmp_path / "table.tex").write_text(run(tmp_path / "all.claims", "--format", "latex"), "ascii")
    pdflatex = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "table.tex"]
    result = subprocess.run(pdflatex, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout
    assert "Overfull" not in result.stdout


def test_only_checking_imports_sympy():
    code = (
        "import sys, rdvcert.cli.convergence, rdvcert.convergence.writers;"
        "sys.exit('sympy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
