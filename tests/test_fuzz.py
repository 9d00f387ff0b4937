"""Whatever the input, the readers answer or raise an error of ours."""

import json
from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

import rdvcert
from rdvcert.spec.decoding import decode
from rdvcert.spec.printer import clean_text
from tests.support import DATA, verify_document

FUZZ = settings(max_examples=400, derandomize=True, database=None, deadline=None)
SPEC = rdvcert.load("Her2Cols").text + "lights full\nmoves rigid\nstart BLACK, WHITE\n"
PIECES = st.sampled_from([*"()|,*#:-> \n\r\t→é", "--", "->", "skip", "colors", "algorithm", "any"])
CERTIFICATES = [
    rdvcert.check("Her2Cols", "ssync").certificate,
    rdvcert.check("ToHalf", model="published").certificate,
    rdvcert.check(DATA / "transit.rdv", "async-lc-strict").certificate,
]
PLAUSIBLE = ["APART L0 L1", "SAME C1>0:MISS E9:HALF", "A:E", "B:LC", "-1/2", "0", "short", "E"]
JSON = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats()
    | st.text()
    | st.sampled_from(PLAUSIBLE),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(), inner, max_size=3),
    max_leaves=5,
)


def parse_or_refuse(text):
    try:
        algorithm = rdvcert.parse(text)
    except rdvcert.InputError as error:
        assert str(error).startswith("<spec>:") and str(error).endswith("^")
    else:
        assert len(algorithm.table) == 2 * len(algorithm.colors) ** 2
        assert rdvcert.parse(clean_text(algorithm)).table == algorithm.table


@FUZZ
@given(st.binary())
def test_any_bytes_as_a_spec(data):
    parse_or_refuse(decode(data).text)


@FUZZ
@given(
    st.lists(
        st.tuples(st.integers(0, len(SPEC)), st.integers(0, 6), PIECES | st.text()), max_size=3
    )
)
def test_any_edits_of_a_spec(edits):
    text = SPEC
    for place, length, piece in edits:
        text = text[:place] + piece + text[place + length :]
    parse_or_refuse(text)


@FUZZ
@given(st.binary() | JSON.map(lambda value: json.dumps(value).encode()))
def test_any_bytes_as_a_certificate(data):
    with suppress(rdvcert.InputError):
        assert not rdvcert.verify(data).valid


@FUZZ
@given(st.sampled_from(CERTIFICATES), st.data())
def test_no_edit_of_a_certificate_makes_a_false_claim_valid(data, draws):
    certificate = container = json.loads(data)
    while True:
        keys = list(container) if isinstance(container, dict) else range(len(container))
        key = draws.draw(st.sampled_from(keys))
        child = container[key]
        if not (child and isinstance(child, dict | list) and draws.draw(st.integers(0, 5))):
            break
        container = child
    container[key] = draws.draw(JSON)
    with suppress(rdvcert.InputError):
        outcome = verify_document(certificate)
        if outcome.valid:
            claim = {key: getattr(outcome, key) for key in ("scheduler", "moves", "start", "model")}
            assert (
                rdvcert.check(rdvcert.parse(certificate["spec"]), **claim).verdict
                == outcome.verdict
            )
