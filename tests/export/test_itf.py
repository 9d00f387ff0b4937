"""Traces against the rules of Apalache's ADR-015, "Informal Trace Format in JSON"."""

import json

import jsonschema
import pytest

import rdvcert
from tests.support import DATA, HOSTILE_SPEC, run

# The expressions that a trace may hold, of those that need no `#` tag: strings and records.
EXPRESSION = {
    "anyOf": [
        {"type": "string"},
        {
            "type": "object",
            "propertyNames": {"pattern": "^[^#]"},
            "additionalProperties": {"$ref": "#/$defs/expression"},
        },
    ]
}
TRACE = {
    "$defs": {"expression": EXPRESSION},
    "type": "object",
    "required": ["vars", "states"],
    "additionalProperties": False,
    "properties": {
        "#meta": {"type": "object"},
        "vars": {"type": "array", "items": {"type": "string"}},
        "loop": {"type": "integer", "minimum": 0},
        "states": {
            "type": "array",
            "items": {
                "type": "object",
                "properties": {"#meta": {"type": "object"}},
                "additionalProperties": {"$ref": "#/$defs/expression"},
            },
        },
    },
}


@pytest.mark.parametrize(
    "result",
    [
        rdvcert.check(DATA / "cut-short.rdv", "async-cm-atomic"),
        rdvcert.check(rdvcert.parse(HOSTILE_SPEC), model="published"),
        rdvcert.check("Vig2Cols", budget=0),
    ],
    ids=["exact", "published", "undecided"],
)
def test_a_lasso_is_a_well_formed_trace_that_loops(result, tmp_path):
    result.save(tmp_path / "c.json")
    trace = json.loads(run("export", tmp_path / "c.json", "--to", "itf").stdout)
    jsonschema.validate(trace, TRACE)
    lasso = json.loads(result.certificate)["evidence"]["lasso"]
    metas = [state.pop("#meta") for state in trace["states"]]
    assert [meta["events"] for meta in metas[1:]] == [
        arrow["events"] for arrow in lasso["stem"] + lasso["cycle"]
    ]
    assert all(list(state) == trace["vars"] for state in trace["states"])
    assert trace["loop"] == len(lasso["stem"])
    assert trace["states"][trace["loop"]] == trace["states"][-1]
    assert trace["#meta"]["source"] == result.algorithm


def test_a_proof_has_no_trace(tmp_path):
    rdvcert.check("Her2Cols").save(tmp_path / "c.json")
    result = run("export", tmp_path / "c.json", "--to", "itf", "-o", tmp_path / "t.json")
    assert result.exit_code == 2 and "no lasso" in result.stderr
    assert not (tmp_path / "t.json").exists()
