import codecs

import pytest

import rdvcert

CLEAN = rdvcert.load("Her2Cols")
TEXT = CLEAN.text + "moves non-rigid\nstart any\n"

VARIANTS = {
    "lower case": TEXT.lower().encode(),
    "upper case": TEXT.upper().encode(),
    "tabs": TEXT.replace(" ", "\t").encode(),
    "no spaces": TEXT.replace(", ", ",").replace(" -> ", "->").encode(),
    "no-break spaces": TEXT.replace(" ", "\u00a0").encode(),
    "blank lines": TEXT.replace("\n", " \n\n").encode(),
    "no last newline": TEXT.rstrip().encode(),
    "CRLF": TEXT.replace("\n", "\r\n").encode(),
    "CR": TEXT.replace("\n", "\r").encode(),
    **{f"line end {end!r}": TEXT.replace("\n", end).encode() for end in "\f\x85\u2028\u2029"},
    "equals signs": TEXT.replace("colors", "colors =").replace("thm", "thm =").encode(),
    "LaTeX arrow": TEXT.replace("->", "$\\leadsto$").encode(),
    "byte-order mark": TEXT.encode("utf-8-sig"),
    "UTF-16": TEXT.encode("utf-16"),
    "UTF-16 big-endian": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    "UTF-16 unmarked": TEXT.encode("utf-16-le"),
    "UTF-32": TEXT.encode("utf-32"),
    "Windows-1252": TEXT.replace("--", "—").replace(" ", "\u00a0").encode("cp1252"),
    "Windows-932": TEXT.replace("é", "e").replace("->", "→").encode("cp932"),
    **{
        f"arrow {a}": TEXT.replace("->", a).encode()
        for a in ("→", "⇝", "~>", "=>", "-->", "↦", "–>")
    },
    **{f"dash {d}": TEXT.replace("--", d).encode() for d in ("-", "–", "—", "−", "---")},
    "non–rigid": TEXT.replace("non-rigid", "Non–Rigid").encode(),
    "TO_HALF": TEXT.replace("M2H", "TO_HALF").replace("M2O", "TO_OTHER").encode(),
    "HALF": TEXT.replace("M2H", "half").replace("M2O", "Other").encode(),
    "colours": TEXT.replace("colors", "Colours").encode(),
    "colons": TEXT.replace("colors", "colors:").replace("algorithm", "algorithm:").encode(),
    "full-width": TEXT.replace("(", "（").replace(")", "）").replace(",", "，").encode(),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_variant_means_the_same_as_the_clean_file(variant, tmp_path):
    (tmp_path / "v.rdv").write_bytes(VARIANTS[variant])
    algorithm = rdvcert.load(tmp_path / "v.rdv")
    assert algorithm.name.lower() == "her2cols"
    assert (algorithm.table, algorithm.moves) == (CLEAN.table, CLEAN.moves)
    assert not algorithm.warnings
    assert rdvcert.check(algorithm, "fsync").verdict == "gathers"


def test_a_guessed_code_page_is_told_when_names_depend_on_it(tmp_path):
    (tmp_path / "v.rdv").write_bytes("algorithm T\ncolors 黒, 白\n(*, *) -> skip".encode("cp932"))
    algorithm = rdvcert.load(tmp_path / "v.rdv")
    assert algorithm.colors == ("黒", "白")
    assert "Windows-932" in algorithm.warnings[0]


def test_a_missing_spec_gets_a_near_miss():
    with pytest.raises(rdvcert.InputError, match="did you mean 'Her2Cols'"):
        rdvcert.load("Her2Col")


def test_a_folder_and_a_certificate_are_not_specs(tmp_path):
    with pytest.raises(rdvcert.InputError, match="is a folder"):
        rdvcert.load(tmp_path)
    rdvcert.check("NoMove").save(tmp_path / "c.json")
    with pytest.raises(rdvcert.InputError, match="rdvcert verify"):
        rdvcert.load(tmp_path / "c.json")
