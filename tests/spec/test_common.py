from random import Random

from rdvcert.spec.common import common_rule, common_setting
from rdvcert.spec.grammar import read_line

NAMES = ["A", "_", "b_1", "0", "skip", "gathered", "apart", "d", "M2H", "*", "--", "non-rigid"]
SLIPS = [*" ,()*-|>;:=", ""]


def lines(forms):
    random = Random(0)
    for _ in range(3000):
        text = random.choice(forms).format(*random.choices(NAMES, k=5))
        at = random.randrange(len(text))
        yield random.choice(
            [text, text[:at] + random.choice(SLIPS) + text[at + random.randrange(2) :]]
        )


def test_a_common_rule_is_read_as_the_grammar_reads_it():
    forms = ["({}, {}) -> {}, {}", "({}, {})   -> {}", "({}, {}) {} -> {}, {}", "{}  -> {}, {}"]
    read = {text: words for text in lines(forms) if (words := common_rule(text))}
    assert len(read) > 400 and read == {text: read_line(text, None) for text in read}


def test_a_common_setting_is_read_as_the_grammar_reads_it():
    texts = lines(["colors {}, {}, {}", "moves  {}", "start {}, {}"])
    read = {text: words for text in texts if (words := common_setting("key", text))}
    assert len(read) > 300 and read == {text: read_line(text, "key") for text in read}
