"""What can go wrong, in terms that a user can act on."""


class RdvcertError(Exception):
    """Base of every error that rdvcert raises on purpose."""


class InputError(RdvcertError):
    """A spec, certificate, setting or path cannot be used."""


class LimitError(RdvcertError):
    """The input or the work is past one of the documented limits."""


class ToolError(RdvcertError):
    """An outside program, such as Coq or Graphviz, is missing or has failed."""
