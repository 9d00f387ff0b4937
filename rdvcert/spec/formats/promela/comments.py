"""`//` comments that end in one place for an editor, and in another for the C preprocessor."""

import re

from rdvcert.spec.decoding import JAPANESE_PAGE, ODD_LINE_END
from rdvcert.spec.diagnostics import Source

_COMMENT_OR_STRING = re.compile(r'(?s)(?P<comment>//[^\n]*)|/\*.*?(?:\*/|\Z)|"[^"\n]*"')
_LINE_OF_CODE = re.compile(r"\n[^\S\n]*(?!//)\S")
_CODE = re.compile(r"\s*(?!//)\S")
_MOST_WARNINGS = 5


def vet_comments(source: Source, code_page: str | None) -> tuple[str, ...]:
    """Gives the warnings. Refuses a file whose table depends on the encoding that gcc is told."""
    warnings: list[str] = []
    for found in _COMMENT_OR_STRING.finditer(source.text):
        if not found["comment"]:
            continue
        comment = found["comment"].rstrip(" \t")
        last_byte = comment[-1].encode("cp932", "replace")[1:]
        is_continued = code_page == JAPANESE_PAGE and last_byte == b"\\"
        if is_continued and _LINE_OF_CODE.match(source.text, found.end()):
            cause = f"in {code_page}, '{comment[-1]}' ends in the byte of '\\'"
            message = f"{cause}, so gcc takes the next line for a part of this comment"
            raise source.error_at(found.start() + len(comment) - 1, message)
        odd = ODD_LINE_END.search(comment)
        hides_code = odd and any(map(_CODE.match, ODD_LINE_END.split(comment)[1:]))
        if odd and hides_code and len(warnings) < _MOST_WARNINGS:
            message = f"U+{ord(odd[0]):04X} ends no line for gcc, so what follows is a comment too"
            warnings.append(source.point_at(found.start() + odd.start(), message))
    return tuple(warnings)
