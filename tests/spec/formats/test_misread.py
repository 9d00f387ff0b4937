"""Files that were once read as another algorithm, or refused for no clear reason."""

import pytest

import rdvcert
from rdvcert.spec.printer import rule_text
from tests.spec.formats.support import MEANT, meaning
from tests.support import DATA

FILES = DATA / "misread"


def rules_of(algorithm):
    return [rule_text(rule, algorithm.colors) for rule in algorithm.rules]


@pytest.mark.parametrize(
    "name", ["v_plain.tex", "v_rowcolor.tex", "firstgroup.tex", "v_hash.csv", "v_ditto.tsv"]
)
def test_a_twin_of_the_plain_table_has_its_rules(name):
    assert meaning(rdvcert.load(FILES / name)) == meaning(MEANT)


@pytest.mark.parametrize(
    ("name", "bundled"),
    [
        ("her-pandas.csv", "Her2Cols"),
        ("keep.rdv", "Her2Cols"),
        ("multirow.tex", "Vig2Cols"),
        ("toprule_opt.tex", "Vig2Cols"),
    ],
)
def test_a_file_has_the_table_that_it_shows(name, bundled):
    assert rdvcert.load(FILES / name).table == rdvcert.load(bundled).table


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("capabove2.tex", {"First": ["(A, A) -> A, M2H"], "Second": ["(A, A) -> A, M2O"]}),
        ("amp_note.csv", {"amp_note": ["(B, B) -> W, STAY", "(*, *) -> --, M2H"]}),
        (
            "color-named-start.rdv",
            {"color-named-start": ["(*, Start) apart -> Go, M2H", "(*, *) -> skip"]},
        ),
        (
            "table-and-listing.tex",
            {"Halve": ["(BLACK, BLACK) -> BLACK, M2H"], "Idle": ["(BLACK, BLACK) -> skip"]},
        ),
    ],
)
def test_a_file_has_these_algorithms(name, expected):
    assert {each.name: rules_of(each) for each in rdvcert.load_all(FILES / name)} == expected


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("v_times.tex", ":4:9: it is unclear what '×' means"),
        ("v_date.csv", ":4:10: '01/02/26' looks like a date"),
        ("dist.csv", r":2:5: the number 1 needs a unit.*\n +\*,\*,<1,A"),
        ("stray-byte.rdv", "byte 0xEB on line 4 is not UTF-8, so the encoding was taken as"),
    ],
)
def test_a_refusal_names_the_cause_and_the_place(name, expected):
    with pytest.raises(rdvcert.InputError, match=expected):
        rdvcert.load(FILES / name)


def test_a_color_that_no_rule_names_survives_our_latex(read):
    (algorithm,) = read(rdvcert.show(FILES / "spare.rdv", "latex"))
    assert algorithm.colors == ("BLACK", "WHITE", "OFF")
    assert rdvcert.check(algorithm).verdict == "fails"


@pytest.mark.parametrize(("pasted", "meant"), [("12", "1/2"), ("34 d", "3/4"), ("-12δ", "1/2")])
def test_a_fraction_that_lost_its_bar_in_a_pdf_gets_a_warning(pasted, meant):
    (warning,) = rdvcert.parse(f"colors A\nelse -> A, {pasted}").warnings
    assert ":2:12: this is read as" in warning and f"did you mean '{meant}'?" in warning


@pytest.mark.parametrize("length", ["2", "10", "12/25", "12d/25", "0.12"])
def test_other_numbers_get_none(length):
    assert not rdvcert.parse(f"colors A\nelse -> A, {length}").warnings


def test_a_sheet_with_foreign_headings_is_told_which_ones_are_read(tmp_path):
    (tmp_path / "t.csv").write_text("Vu;Soi;Nouvelle;Lambda\nNoir;Noir;Noir;0,5\n")
    with pytest.raises(rdvcert.InputError, match="headings, in any order: me, other"):
        rdvcert.load(tmp_path / "t.csv")


def test_a_subtitle_below_a_rule_is_refused_at_its_own_line(tmp_path):
    (tmp_path / "t.tex").write_text(r"""\begin{tabular}{llll}
        me & other & new color & move\\\midrule
        \multicolumn{4}{l}{At one position}\\
        A & A & A & Stay\\
        \end{tabular}""")
    with pytest.raises(rdvcert.InputError, match=":3:28: 'At one position' is no rule"):
        rdvcert.load(tmp_path / "t.tex")
