"""Build the page: python site/build.py FOLDER. With --lint, check its code instead."""

import hashlib
import json
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

SITE = Path(__file__).resolve().parent
ROOT = SITE.parent
MODULES = SITE / "node_modules"
STAMP = "built-from.txt"
"""Marks a folder as ours, with a digest of its sources."""


def run(*command: str | Path) -> None:
    if not shutil.which(command[0]):
        sys.exit(f"the page needs the program {command[0]} (Debian: nodejs and npm)")
    if subprocess.run(command, cwd=SITE).returncode:
        sys.exit(f"this failed: {shlex.join(map(str, command))}")


def install_packages() -> None:
    wanted, installed = (SITE / "package.json").read_bytes(), MODULES / ".installed-from"
    if not installed.is_file() or installed.read_bytes() != wanted:
        run("npm", "install", "--loglevel=error")
        installed.write_bytes(wanted)


def digest_of_sources() -> str:
    folders = (ROOT / "rdvcert", ROOT / "theories", SITE / "src")
    paths = [*SITE.iterdir(), *(path for folder in folders for path in folder.rglob("*"))]
    digest = hashlib.sha256()
    for path in sorted(paths):
        if path.is_file() and path.suffix != ".pyc":
            digest.update(bytes(path.relative_to(ROOT)) + path.read_bytes())
    return digest.hexdigest()


def fetch_wheels(folder: Path) -> None:
    pyodide = json.loads((MODULES / "pyodide/pyodide-lock.json").read_bytes())["info"]
    pip = (sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check")
    run(*pip, "wheel", "--no-deps", "--wheel-dir", folder, ROOT)
    run(
        *pip,
        "download",
        "--no-deps",
        "--only-binary=:all:",
        f"--python-version={pyodide['python']}",
        f"--platform=pyemscripten_{pyodide['abi_version']}_wasm32",
        "--requirement=requirements.txt",
        f"--dest={folder}",
    )


def build(out: Path) -> None:
    digest, stamp = digest_of_sources(), out / STAMP
    if stamp.is_file() and stamp.read_text() == digest:
        return
    if out.exists() and not stamp.is_file() and (out.is_file() or any(out.iterdir())):
        sys.exit(f"{out} is in the way and is not rdvcert's; choose another folder")
    install_packages()
    out.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=out.parent.resolve()) as work:
        wheels, draft = Path(work, "wheels"), Path(work, "site")
        fetch_wheels(wheels)
        run("node", "bundle.js", wheels, draft)
        (draft / STAMP).write_text(digest)
        for file in draft.iterdir():
            file.chmod(0o644)  # Pyodide lets everyone write what it makes
        if out.exists():
            out.rename(Path(work, "earlier"))
        draft.rename(out)


def main(arguments: list[str]) -> None:
    if len(arguments) != 1:
        sys.exit(__doc__)
    if arguments == ["--lint"]:
        install_packages()
        run("npm", "run", "--silent", "lint")
        return
    build(Path(arguments[0]))
    print(f"The page is in {arguments[0]}. Copy it to any web space, or run")
    print(f"  python3 -m http.server --bind 127.0.0.1 --directory {shlex.quote(arguments[0])}")
    print("and open http://127.0.0.1:8000/")


if __name__ == "__main__":
    main(sys.argv[1:])
