"""The names of the files that hold evidence."""

from rdvcert.files import safe_name, safe_part
from rdvcert.model.settings import Settings


def stem_of(name: str, colors: tuple[str, ...], settings: Settings) -> str:
    """A file name, without an ending, that tells the question."""
    parts = settings.as_text(colors)
    parts["start"] = "_".join(map(safe_part, parts["start"].split(",")))
    for key in parts.keys() & {"bound", "distance", "sides"}:
        parts[key] = f"{key}-{parts[key].replace('/', 'over')}"
    return ".".join((safe_name(name), *parts.values()))
