"""The commands that a cell may hold. Signatures are those of `Stream.arguments`."""


def _each(names: str, value: str) -> dict[str, str]:
    return {f"\\{name}": value for name in names.split()}


SYMBOLS = {
    **_each("leadsto to rightarrow Rightarrow mapsto longmapsto implies", " -> "),
    **_each("longrightarrow Longrightarrow rightsquigarrow textrightarrow", " -> "),
    **_each("le leq leqslant", "≤"),
    **_each("ge geq geqslant", "≥"),
    **_each("ne neq", "≠"),
    **_each("lt textless", "<"),
    **_each("gt textgreater", ">"),
    **_each("ast star cdot textasteriskcentered", "*"),
    **_each("mid vert lor vee textbar", "|"),
    **_each("land wedge", "∧"),
    **_each("neg lnot", "!"),
    **_each("textendash textemdash", "--"),
    **_each("checkmark cmark surd Checkmark", "✓"),
    **_each("times texttimes xmark", "×"),
    **_each("delta textdelta", "δ"),
    **_each("dots ldots cdots vdots ddots textellipsis", "…"),
    **_each("emptyset varnothing", "∅"),
    **_each("textquotedbl dittomark", '"'),
    **_each("quad qquad enspace enskip thinspace hfill hfil space nobreakspace par , ; : >", " "),
    **_each("{ lbrace", "{"),
    **_each("} rbrace", "}"),
    **_each("_ textunderscore", "_"),
    **_each("( ) [ ] ! - / @", ""),
    **{f"\\{char}": char for char in "#$%& "},
    "\\\n": " ",
    "\\bot": "⊥",
    "\\in": "∈",
    "\\langle": "(",
    "\\rangle": ")",
    "\\textbackslash": "\\",
    "\\textasciicircum": "^",
    "\\textasciitilde": "~",
    "~": " ",
    "$": "",
}

DINGBATS = {"51": "✓", "52": "✓", "53": "×", "54": "×", "55": "×", "56": "×"}
ACCENTS = {"\\'": "\u0301", "\\`": "\u0300", '\\"': "\u0308", "\\^": "\u0302", "\\~": "\u0303"}
FRACTIONS = _each("frac dfrac tfrac nicefrac sfrac", "tt")

STYLES = {
    # Rules, spacing and shading
    **_each("hline toprule midrule bottomrule addlinespace hdashline", "o"),
    **_each("cline hhline cdashline Xhline noalign label index", "m"),
    **_each("hspace vspace", "sm"),
    **_each("phantom hphantom vphantom", "m"),
    **_each("color arrayrulecolor cellcolor", "om"),
    **_each("rowcolor columncolor", "omoo"),
    **_each("setlength addtolength fontsize", "mm"),
    **_each("morecmidrules smallskip medskip bigskip strut mathstrut bigstrut noindent", ""),
    **_each("centering raggedright raggedleft arraybackslash xspace relax protect", ""),
    **_each("nonumber notag allowbreak nobreak unskip ignorespaces selectfont", ""),
    "\\cmidrule": "opm",
    "\\specialrule": "mmm",
    "\\extracolsep": "m",
    "\\caption": "som",
    # Fonts and sizes
    **_each("sc bf it tt rm sf sl em scshape bfseries itshape ttfamily sffamily rmfamily", ""),
    **_each("upshape slshape mdseries normalfont boldmath displaystyle textstyle scriptstyle", ""),
    **_each("tiny scriptsize footnotesize small normalsize large Large LARGE", ""),
    **_each("left right big Big bigl bigr Bigl Bigr", ""),
    **_each("text textsc textbf textit texttt textrm textsf textsl textup textmd textnormal", "t"),
    **_each("mathrm mathbf mathit mathsf mathtt mathsc mathcal mathbb mathnormal", "t"),
    **_each("mathord mathbin mathrel boldsymbol bm operatorname ensuremath", "t"),
    **_each("emph underline uline hl mbox hbox fbox boxed", "t"),
    **_each("textcolor colorbox rotatebox", "omt"),
    **_each("makecell thead shortstack", "ot"),
    "\\makebox": "oot",
    "\\parbox": "ooomt",
    "\\raisebox": "moot",
    "\\scalebox": "mot",
    "\\rdvchar": "mt",
}
"""They print their argument `t`, or nothing."""

PAINTS = ("\\textcolor", "\\colorbox", "\\color")
NOTES = {"\\footnote": "om", "\\tablefootnote": "om", "\\tnote": "m", "\\footnotemark": "o"}
CITATIONS = _each("cite citep citet", "oom")

TABLES = {
    **dict.fromkeys(("tabular", "array", "longtable", "supertabular", "xtabular"), "ot"),
    **dict.fromkeys(("tabular*", "tabularx", "tabulary", "xltabular"), "mot"),
    **dict.fromkeys(("tblr", "longtblr"), "om"),
    **dict.fromkeys(("align", "align*", "aligned", "eqnarray", "eqnarray*", "gather*"), ""),
    **dict.fromkeys(("alignat", "alignat*", "alignedat"), "m"),
    "NiceTabular": "oto",
}
"""The environments that have rows. Their argument `t` lists the columns."""
