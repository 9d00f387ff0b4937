"""The commonest lines, read as the grammar reads them but without loading it.

These are the lines of the paper's algorithms and of code strings. All others, and all errors, are
the grammar's. A test holds the two against each other.
"""

import re

from rdvcert.spec.shapes import RuleWords, SettingWords, Word

_NAME = "[A-Za-z0-9_]{1,40}"
_SETTING = re.compile(rf"[a-z]+ +(non-rigid|{_NAME}(, {_NAME}){{0,63}})")
_RULE = re.compile(
    rf"(?P<guard>\((?P<me>{_NAME}|\*), (?P<other>{_NAME}|\*)\)( (?P<test>apart|gathered))?"
    rf"|(?P<alone>apart|gathered)) +-> (?P<first>{_NAME}|--(?=,))(, (?P<second>{_NAME}))?"
)


def common_setting(key: str, text: str) -> SettingWords | None:
    if not _SETTING.fullmatch(text):
        return None
    head, *values = (Word(word[0], word.start() + 1) for word in re.finditer("[^ ,]+", text))
    return SettingWords(key, head, tuple(values))


def common_rule(text: str) -> RuleWords | None:
    if not (rule := _RULE.fullmatch(text)):
        return None

    def words(*parts: str) -> list[Word]:
        return [Word(rule[part], rule.start(part) + 1) for part in parts if rule[part]]

    (guard,), test = words("guard"), next(iter(words("test")), None)
    choices = tuple((word,) for word in words("me", "other", "alone"))
    return RuleWords(guard, choices, test, tuple(words("first", "second")), first_format=True)
