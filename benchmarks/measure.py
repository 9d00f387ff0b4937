"""Time and peak memory of the `rdvcert` command as a whole process."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from typing import NamedTuple


class Run(NamedTuple):
    seconds: float
    megabytes: float
    status: int
    output: str


def run_rdvcert(*arguments: object, memory_cap: int | None = None) -> Run:
    def cap() -> None:
        if memory_cap:
            resource.setrlimit(resource.RLIMIT_AS, (memory_cap, memory_cap))

    command = [sys.executable, "-m", "rdvcert", *map(str, arguments)]
    with tempfile.TemporaryFile("w+", encoding="utf-8") as output:
        began = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=output, preexec_fn=cap)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        return Run(seconds, usage.ru_maxrss / 1024, process.returncode, output.read())


def median_run(*arguments: object, repeats: int = 5) -> Run:
    return sorted(run_rdvcert(*arguments) for _ in range(repeats))[repeats // 2]
