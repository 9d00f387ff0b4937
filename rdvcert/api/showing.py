"""`show` and `list`: algorithms as text."""

from pathlib import Path

from rdvcert.api import arguments
from rdvcert.api.sources import load_valid, whether_certificates
from rdvcert.api.specs import Algorithm, Spec, algorithms, load, load_all
from rdvcert.certificate.loading import about_one
from rdvcert.spec import properties
from rdvcert.spec.loading import load_bundled
from rdvcert.spec.printer import clean_text, heading

FORMATS = ("text", "latex")

_ANSWERS = {True: "yes", False: "no"}


def show(algorithm: Spec, format: str = "text") -> str:
    """An algorithm as a clean spec with its properties, or as a `latex` table of its rules."""
    shown = load(algorithm)
    shown.require_whole()
    if arguments.one_of("format", format, FORMATS) == "latex":
        from rdvcert.render.rules import rules_latex

        return rules_latex(shown)
    facts = {
        "features": ", ".join(properties.features(shown)) or "none beyond the three moves",
        "lights needed": properties.lights_needed(shown),
        "class L": _ANSWERS[properties.is_class_l(shown)],
        "identical color condition": _ANSWERS[properties.meets_identical_color_condition(shown)],
    }
    return clean_text(shown) + "\n" + "".join(f"# {key}: {text}\n" for key, text in facts.items())


def algorithms_in(source: str, lights: str | None) -> list[Algorithm]:
    """Those of a SPEC, or the one that a certificate is about."""
    with whether_certificates(source, mixed_folder=False) as is_certificate:
        if is_certificate:
            return [load(about_one(load_valid(Path(source))).algorithm, lights=lights)]
        return list(load_all(source, lights=lights))


def catalog() -> list[tuple[str, int, str, str]]:
    """Each bundled algorithm's name, number of colors, lights and source."""
    return [
        (each.name, len(each.colors), properties.lights_needed(each), heading(each)[0])
        for each in map(load_bundled, algorithms())
    ]
