from tests.theories.support import coq_cache

__all__ = ["coq_cache"]
