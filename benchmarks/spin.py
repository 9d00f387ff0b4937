"""Runs SPIN on an exported model, as the model's own header says to."""

import re
import subprocess
import tempfile
from pathlib import Path

COMMAND = "spin -a m.pml && gcc -O2 -DNOREDUCE -o pan pan.c && ./pan -m1000000 -a -n"


def spin_passes(model: str) -> bool:
    """Generate, compile and search. Anything but a whole search or a cycle is an error."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "m.pml").write_text(model, "utf-8")
        run = subprocess.run(COMMAND, shell=True, cwd=folder, capture_output=True, text=True)
    output = run.stdout + run.stderr
    if re.search(r"pan:1: acceptance cycle", output):
        return False
    if run.returncode or "errors: 0" not in output or re.search("too small|not completed", output):
        raise RuntimeError(f"SPIN gave no verdict:\n{output}")
    return True
