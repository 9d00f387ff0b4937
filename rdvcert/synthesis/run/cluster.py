"""A Dask cluster, which is asked whether it can run our tasks before it gets one."""

import logging
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from typing import Any

from rdvcert.errors import ToolError
from rdvcert.spec.words import quote
from rdvcert.version import __version__

_CONNECT_SECONDS = 10
_WORKER_SECONDS = 10  # for a cluster that is still starting


class Cluster:
    def __init__(self, client: Any, address: str) -> None:
        self._client = client
        self._name = f"the Dask scheduler at {quote(address)}"
        self.executor: Executor = client.get_executor(pure=False)

    def inspect(self) -> int:
        """How many threads the workers have. A task would end a worker that lacks rdvcert."""
        client, end = self._client, time.monotonic() + _WORKER_SECONDS
        try:
            # The scheduler unpacks each task too.
            _require(self._name, client.run_on_scheduler(_probe()))
            while not (threads := sum(client.nthreads().values())):
                if time.monotonic() > end:
                    raise ToolError(f"{self._name} has no workers")
                time.sleep(0.1)
            for worker, found in client.run(_probe()).items():
                _require(f"the Dask worker at {worker}", found)
        except OSError as error:
            raise ToolError(f"lost touch with {self._name} or its workers: {error}") from None
        return int(threads)


def _probe() -> Callable[[], str]:
    # A local function travels whole. One of a module would go by a name that must be imported.
    def installed() -> str:
        from importlib import import_module

        try:
            import_module("rdvcert.synthesis.spaces")
        except ImportError as error:
            return f"cannot load its search ({error})"
        return f"has {import_module('rdvcert.version').__version__}"

    return installed


def _require(who: str, found: str) -> None:
    if found != f"has {__version__}":
        raise ToolError(
            f"{who} needs rdvcert {__version__}, and {found}; "
            "install it on the scheduler and on every worker"
        )


@contextmanager
def connect(address: str) -> Iterator[Cluster]:
    try:
        from distributed import Client
    except ImportError:
        raise ToolError("a cluster needs Dask: pip install 'rdvcert[cluster]'") from None
    untyped: Any = Client
    try:
        client = untyped(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise ToolError(f"cannot reach a Dask scheduler at {quote(address)}: {error}") from None
    # Dask logs a traceback for a lost scheduler, which `Workers` reports as an error anyway.
    log = logging.getLogger("distributed.client")
    muted, log.disabled = log.disabled, True
    try:
        with client:
            yield Cluster(client, address)
    finally:
        log.disabled = muted
