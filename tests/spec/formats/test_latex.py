"""Tables as papers typeset them."""

import pytest

import rdvcert
from rdvcert.spec.algorithm import Length
from tests.spec.formats.support import MEANT, changed, meaning
from tests.support import DATA

PLAIN = (DATA / "misread/v_plain.tex").read_text()
PAIRS = r"""\begin{tabular}{ll}
(B, B) & W, stay \\
(W, B) apart & --, M2O \\
(W, W) apart & B, M2H \\
otherwise & skip \\
\end{tabular}
"""
HEAD = r"me & other & gathered & new color & move \\ \hline"
ROW = r"W & B & no & W & M2O \\"
OLD = r"W & B & no & B & stay \\"
LISTING = "inline L(o, c) { c.move = STAY; c.new_color = BLACK }\n"


def plain(*pairs):
    return changed(PLAIN, *pairs)


def pairs(*pairs):
    return changed(PAIRS, *pairs)


def above(text):
    return plain(ROW, f"{text}\n{ROW}")


def with_move(move):
    return pairs("M2H", move)


SAME = {
    "booktabs": plain(
        r"\hline", r"\cmidrule[1pt](lr){1-2} \cmidrule(l{2pt}){3-5}\addlinespace[.5em]"
    ),
    "spacing": plain(ROW, r"\rule{0pt}{2ex}W\, & ~B & no & \hfill W & M2O\strut \\ [1ex]"),
    "emphasis": plain(
        ROW, r"\textbf{W} & {\em B} & \textit{no} & $\mathsf{W}$ & \underline{M2O} \\"
    ),
    "colors": plain(
        ROW,
        r"\cellcolor[HTML]{EFEFEF}W & {\color[rgb]{1,0,0} B} & no & \textcolor{red}{W} & M2O \\",
    ),
    "iffalse": above(rf"\iffalse {OLD} \ifx\a\b \else \fi \fi"),
    "if0": above(f"\\if0\n{OLD}\n\\fi"),
    "else": plain(ROW, rf"\iftrue {ROW} \else {OLD} \fi"),
    "a switch": r"\newif\ifnew \newtrue" + plain(ROW, rf"\ifnew {ROW} \else {OLD} \fi"),
    "a switch that is off": r"\newif\ifold" + above(rf"\ifold {OLD} \fi"),
    "comment": above(f"% {OLD}\n\\begin{{comment}}\n{OLD}\n\\end{{comment}}"),
    "a macro that hides": r"\newcommand{\hide}[1]{}" + above(rf"\hide{{{OLD}}}"),
    "a macro for a row": r"\newcommand{\row}[3][no]{W & #2 & #1 & #3 \\}"
    + plain(ROW, r"\row{B}{W & M2O}"),
    "macros that swap names": r"\def\B{W}\let\W=B" + plain(ROW, r"\B & \W & no & \B & M2O \\"),
    "a local macro": r"\def\X{W}{\def\X{B}}" + plain(ROW, r"\X & B & no & W & M2O \\"),
    "macros that draw": r"\def\B{\textcolor{black}{$\bullet$}}\def\W{\tikz\draw circle(2pt);}"
    + plain("B ", r"\B ", "W ", r"\W "),
    "a macro that shades": r"\def\hi{\cellcolor{gray}}\def\bold{\textbf}"
    + plain(ROW, r"\hi W & \bold{B} & no & W & M2O \\"),
    "a move in other words": r"\newcommand\HALF{\textsc{Middle}}" + with_move(r"\HALF"),
    "undefined macros": pairs("B", r"\B", "W", r"\W{}", "stay", r"\stay"),
    "hidden tables": f"\\iffalse {with_move('M2O')} \\fi {PLAIN} \\end{{document}} {PAIRS}",
    "ticks": plain("& no &", r"& \ding{55} &", HEAD, HEAD + r" * & W & \checkmark & -- & stay \\"),
    "neq": plain(ROW, r"W & $\neq$ W & $d \ne 0$ & W & M2O \\"),
    "sets": pairs("(W, B)", r"$(\{W\}, \overline{W})$", "otherwise", r"$(\{B, W\}, \cdot)$"),
    "and": pairs("(W, B) apart", r"if $(W, B) \land \neg$gathered"),
    "multicolumn": plain(
        "* & * & & -- & stay", r"\multicolumn{3}{c}{otherwise} & \multicolumn{2}{c}{skip}"
    ),
    "a wide wildcard": plain("* & * &", r"\multicolumn{2}{c|}{any} &"),
    "multirow": plain(
        ROW, r"\multirow{2}*{W} & B & \multirow[t]{2}{1cm}{no} & W & M2O \\", "W & W & no", "& W &"
    ),
    "multirow upward": plain(
        ROW, r" & B & no & W & M2O \\", "W & W & no", r"\multirow{-2}{*}{W} & W & no"
    ),
    "two rows of headings": plain(
        HEAD, rf"\multicolumn{{3}}{{c}}{{Observation}} & \multicolumn{{2}}{{c}}{{Action}} \\ {HEAD}"
    ),
    "stacked headings": plain(
        "new color",
        r"\begin{tabular}[c]{@{}l@{}}new\\ color\end{tabular}",
        "me &",
        r"\makecell{my\\light} &",
    ),
    "a heading of pairs": pairs("{ll}", r"{ll} (me, other) & (color, move) \\"),
    "a note with any markup": plain("move", "move & note", "M2O", r"M2O & see \S\ref{x}, $\sqrt2$"),
    "tabularx": plain(
        "tabular}",
        "tabularx}",
        "{lllll}",
        r"{\linewidth}{>{\centering\arraybackslash}X*{4}{>{$}c<{$}}}",
    ),
    "array": "$" + pairs("tabular", "array", "&", r"& \mapsto &", "apart", r"\text{ apart}") + "$",
    "align": pairs("{tabular}{ll}", "{align*}", "tabular", "align*", "& ", r"&\rightarrow "),
    "longtable": plain(
        "tabular",
        "longtable",
        HEAD,
        rf"\caption{{X}} \\ {HEAD} \endfirsthead {HEAD} \endhead more \\ \endfoot",
    ),
    "resized": rf"\resizebox{{\linewidth}}{{!}}{{{PLAIN}}}",
    "in a layout": rf"\begin{{tabular}}{{cc}} {PLAIN} & text \end{{tabular}}",
    "no heading": plain(HEAD, "", "& no &", "& apart &", "& -- &", "& &"),
    "a fraction": with_move(r"$\tfrac12 d$"),
    "a code string in the text": r"It is not \verb|00__S0|." + PLAIN,
}


@pytest.mark.parametrize("kind", SAME)
def test_a_table_means_what_it_prints(read, kind):
    (algorithm,) = read(SAME[kind])
    assert meaning(algorithm) == meaning(MEANT)
    assert not algorithm.warnings


REFUSED = [
    (plain(ROW, rf"\rowfont {ROW}"), r":4:1: '\\rowfont' is not read"),
    (plain(ROW, r"\sout{W} & B & no & W & M2O \\"), r":4:1: '\\sout' is not read"),
    (plain("no & W", r"no & W\dag"), r":4:15: '\\dag' is not read"),
    (plain("no & W", r"no & \nochange"), r":4:14: '\\nochange' is not read"),
    (plain("* & * & & --", r"$\bot$ & * & & $\bot$"), ":6:1: '⊥' is no color"),
    (plain("* & *", r"$\times$ & *"), ":6:1: '×' is no color"),
    (plain("W & W & no", "'' & W & no"), ":5:1: .* is a ditto mark"),
    (plain("W & W & no", "W & $=$ & no"), ":5:5: '=' is no color"),
    (plain("no & W", r"no & \makecell{W\\B}"), "within a cell of a rule"),
    (plain("& no &", r"& \checkmark &"), "an empty cell among ticks"),
    (plain("W & W & no & B", r"W & \multicolumn{3}{c}{W}"), "reaches over the new color"),
    (plain("W & W & no", r"\multicolumn{2}{c}{W} & no"), "a color is missing"),
    (plain("B & B", r"\multirow{2}{*}{B} & B"), ":4:1: a '.multirow' reaches over this cell"),
    (plain("{lllll}", r"{llllr<{$\delta$}}"), ":1:22: the columns add 'δ'"),
    (r"\newcolumntype{N}{>{$\neg$}l}" + plain("{lllll}", "{lNlll}"), "the columns add '!'"),
    (above(rf"\ifdefined\long {OLD} \fi"), r":4:1: .* which rows '\\ifdefined' hides"),
    (above(r"\input{more}"), r":4:1: '\\input' is not followed"),
    (above(r"\vdots & \vdots & & \vdots & \vdots \\"), "'…' is no color"),
    (above(r"\iffalse"), r"has no '\\fi'"),
    (
        r"\ifx\a\b \def\X{W} \else \def\X{B} \fi" + plain("no & W", r"no & \X"),
        r"definition of '\\X'",
    ),
    (r"\def\X{\X}" + plain("no & W", r"no & \X{W}"), r"'\\X' is not read"),
    (pairs("{ll}", r"{ll} \myrule{B}{W} \\"), r"'\\myrule' is not read"),
    (pairs("{ll}", r"{ll} (other, me) & does \\"), "the other's color first"),
    (pairs("(W, B)", r"(W, $\neg B \lor W$)"), "unclear what .* negates"),
    (pairs("(W, B)", r"(W, $\overline{B \mid W}$)"), "only over one color"),
    (with_move(r"$1\frac{1}{2}$"), ":4:21: a number before '.frac' may be added or multiplied"),
    (with_move(r"$d/\frac{1}{2}$"), "a division by"),
    (with_move(r"${d \over 2}$"), r"'\\over' is not read"),
    (with_move("{" * 50 + r"\text{" * 50 + "M2H" + "}" * 100), "nested too deeply"),
    (pairs("otherwise & skip", r"\multicolumn{2}{l}{If gathered:}"), "'If gathered:' is no rule"),
]


@pytest.mark.parametrize(("text", "expected"), REFUSED, ids=range(len(REFUSED)))
def test_other_markup_is_refused_by_name(read, text, expected):
    with pytest.raises(rdvcert.InputError, match=expected):
        read(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (with_move(r"M2H\footnote{Unless near.}"), "the note of '\\footnote' is not read"),
        (plain("W ", r"\textcolor{red}{$\bullet$} "), "read as 'bullet', whatever its color"),
        (plain("& -- &", r"& \cellcolor{black} &"), "its shade is no color"),
        (pairs("{ll}", r"{ll} \multicolumn{2}{l}{If gathered} \\"), "taken as a title"),
        (pairs("otherwise & skip", r"$(c, *)$ & $c$, stay \\ else & skip"), "stands for colors"),
        (PLAIN + pairs(r" \\", r" & why \\"), "this table is left out"),
        (pairs("M2O", "M2X") + rf"\begin{{verbatim}}{LISTING}\end{{verbatim}}", "is left out"),
    ],
)
def test_what_is_passed_over_is_told(read, text, expected):
    assert expected in read(text)[0].warnings[0]


def test_fractions_keep_their_grouping(read):
    (algorithm,) = read(with_move(r"$d - \dfrac{d - \delta}{2}$"))
    assert algorithm.rules[2].move == Length(0.5, 0.5)


def in_float(*parts):
    lines = (PAIRS if part == "T" else rf"\caption[x]{{{part}: more}}" for part in parts)
    return "\\begin{table}" + "\n".join(lines) + "\\end{table}"


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (in_float("A", "T") + in_float("T", "B") + in_float("T"), ["A", "B", "file-3"]),
        (in_float("T", "A", "T", "B", "All"), ["A", "B"]),
        (in_float("All", "A", "T", "B", "T"), ["A", "B"]),
        (in_float("A", "T", "B", "T", "C"), ["file-1", "file-2"]),
        (in_float("T", "T", "Both"), ["file-1", "file-2"]),
        (in_float("T", "A") * 2, ["A", "A-2"]),
        (rf"\subfloat[A]{{{PAIRS}}} \subcaptionbox{{B}}{{{PAIRS}}} \caption{{All}}", ["A", "B"]),
    ],
)
def test_a_caption_names_its_own_table_or_none(read, text, names):
    assert [algorithm.name for algorithm in read(text)] == names


def test_an_article_gives_its_listings_and_its_tables_of_rules():
    algorithms = rdvcert.load_all(DATA / "inputs/article.tex")
    bundled = {"Halve": "ToHalf", "Pair": "Vig2Cols", "Careful": "Her2Cols"}
    assert [(each.name, each.table, each.warnings) for each in algorithms] == [
        (name, rdvcert.load(same).table, ()) for name, same in bundled.items()
    ]


def test_listings_are_those_that_latex_prints(read):
    def listing(text):
        return f"\\begin{{lstlisting}}[caption={{a}},\n label=b]\n{text}\\end{{lstlisting}}\n"

    hidden = f"\\iffalse {listing(LISTING.replace('L(', 'Old('))} \\fi"
    (algorithm,) = read(hidden + listing("#define NUM_COLORS 3\n") + listing(LISTING))
    assert (algorithm.name, len(algorithm.colors)) == ("L", 3)


def test_a_listing_does_not_hide_loose_rows(read):
    rows = "\n".join(PAIRS.splitlines()[1:-1])
    _, algorithm = read(f"{rows}\n\\begin{{verbatim}}\n{LISTING}\\end{{verbatim}}")
    assert meaning(algorithm) == meaning(MEANT)


def test_macros_cannot_expand_without_end(read, monkeypatch):
    monkeypatch.setattr("rdvcert.spec.formats.latex.macros.MAX_EXPANDED", 1000)
    with pytest.raises(rdvcert.LimitError, match="macros may expand"):
        read(r"\def\a{\a\a}\a" + PLAIN)
