"""JSON documents: strict typed reading, and a layout that is the same on every run."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from rdvcert.errors import InputError, LimitError
from rdvcert.spec.decoding import decode
from rdvcert.spec.words import quote

T = TypeVar("T")

FORMATS = ("rdvcert/1", "rdvcert/2", "rdvcert/3")
MAX_CERTIFICATE_BYTES = 300 << 20  # room for a proof with the default 5,000,000 states

FROM_SPEC = "if this is a spec, 'rdvcert check' writes its certificate"

_KINDS = {dict: "an object", list: "a list", str: "a string", int: "an integer", bool: "a boolean"}


@dataclass(frozen=True)
class Node:
    """A JSON value, and the path to it that an error gives."""

    value: object
    path: str

    def error(self, problem: str) -> InputError:
        return InputError(f"malformed certificate: {self.path or 'the top level'} {problem}")

    def of_type(self, kind: type[T]) -> T:
        if not isinstance(self.value, kind) or type(self.value) is not kind:  # True is no integer
            raise self.error(f"must be {_KINDS[kind]}")
        return self.value

    def __getitem__(self, key: str) -> "Node":
        fields = self.of_type(dict)
        if key not in fields:
            raise self.error(f"lacks '{key}'")
        name = key if key.isidentifier() and len(key) < 40 else quote(key)  # it may be the file's
        return Node(fields[key], f"{self.path}.{name}" if self.path else name)

    def get(self, key: str) -> "Node | None":
        """A key that may be left out, or be null."""
        return None if self.of_type(dict).get(key) is None else self[key]

    def items(self, count: int | None = None) -> list["Node"]:
        values = self.of_type(list)
        if count is not None and len(values) != count:
            raise self.error(f"must have {count} items")
        return [Node(value, f"{self.path}[{index}]") for index, value in enumerate(values)]

    def parse(self, read: Callable[[str], T], what: str) -> T:
        """Read a string with a function that raises `KeyError` or `ValueError` on a bad one."""
        text = self.of_type(str)
        try:
            return read(text)
        except (KeyError, ValueError):
            raise self.error(f"must be {what}, not {quote(text)}") from None

    def each(self, kind: type, read: Callable[..., T], what: str) -> tuple[T, ...]:
        """Read a long list of plain values, without a node for each."""
        done: list[T] = []
        for value in self.of_type(list):
            try:
                if type(value) is not kind:
                    raise ValueError
                done.append(read(value))
            except (KeyError, ValueError):
                raise Node(value, f"{self.path}[{len(done)}]").error(f"must be {what}") from None
        return tuple(done)


def parse_document(data: bytes) -> Node:
    """Parse a certificate's JSON, and make sure that its format is one that we know."""
    if len(data) > MAX_CERTIFICATE_BYTES:
        raise LimitError(f"a certificate may have at most {MAX_CERTIFICATE_BYTES >> 20} MB")
    try:
        document = Node(json.loads(decode(data).text, object_pairs_hook=_unique), "")
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        is_text = error.doc.lstrip()[:1] not in ("", "{", "[")
        problem = FROM_SPEC if is_text else error.msg.removesuffix(" at").removesuffix(" starting")
        raise InputError(f"not a certificate: invalid JSON at {where}: {problem}") from None
    except RecursionError:
        raise InputError("not a certificate: the JSON is nested too deeply") from None
    except ValueError:
        raise InputError("not a certificate: a number has too many digits") from None
    except MemoryError:
        raise LimitError("the certificate is too large for the memory at hand") from None
    if (found := document["format"].of_type(str)) not in FORMATS:
        known = ", ".join(FORMATS)
        raise InputError(f"unknown certificate format {quote(found)}; this version reads {known}")
    return document


def _unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
    # With a repeated key, a person could read one claim while the verifier checks another.
    fields: dict[str, object] = {}
    for key, value in pairs:
        if key in fields:
            raise InputError(f"malformed certificate: key {quote(key)} occurs twice")
        fields[key] = value
    return fields


def dump_document(spec: str, claim: object, evidence: object, version: int) -> bytes:
    """`version` is the earliest format that can hold the certificate, from 1."""
    name = FORMATS[version - 1]
    document = {"format": name, "spec": spec, "claim": claim, "evidence": evidence}
    return (_layout(document, "") + "\n").encode()


_inline = json.JSONEncoder(ensure_ascii=False).encode


def _layout(value: object, indent: str) -> str:
    """One line for each key, and for each item of a list unless the items are numbers."""
    inner = indent + " "
    if isinstance(value, dict) and value:
        lines = (f"{inner}{_inline(key)}: {_layout(item, inner)}" for key, item in value.items())
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and not isinstance(value[0], int):
        return f"[\n{inner}" + f",\n{inner}".join(map(_inline, value)) + f"\n{indent}]"
    return _inline(value)
