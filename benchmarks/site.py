"""The page in headless Chromium: python -m benchmarks.site

Tests drive the browser with these functions too.
"""

import gzip
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, NamedTuple

import click
from selenium import webdriver
from selenium.webdriver.common.by import By

ROOT = Path(__file__).resolve().parent.parent

_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--force-prefers-reduced-motion",
)
_CLOCKS = """
window.times = {};
addEventListener("keydown", () => { times = {key: performance.now()} }, true);
new MutationObserver(() => {
  const row = [...document.querySelectorAll("#row small")];
  if (document.getElementById("verdict")?.textContent) times.verdict ??= performance.now();
  if (row.length && row.every((cell) => cell.textContent)) times.row ??= performance.now();
  else delete times.row;
}).observe(document, {childList: true, subtree: true});
"""
_WHEN_IDLE = """
const poll = () => times.row && document.querySelector("#work[data-state=idle]")
  ? arguments[0](times) : setTimeout(poll, 100);
poll();
"""


class Server(NamedTuple):
    url: str
    """Of the page's folder, which is not the server's root."""
    served: list[Path]


def built_site() -> Path:
    """It is built unless it is up to date."""
    folder = ROOT / "out" / "site"
    command = [sys.executable, str(ROOT / "site" / "build.py"), str(folder)]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return folder


@contextmanager
def serving(folder: Path) -> Iterator[Server]:
    served: list[Path] = []

    class Handler(SimpleHTTPRequestHandler):
        def log_message(self, format: str, *arguments: Any) -> None:
            served.append(Path(self.translate_path(self.path)))

    handler = partial(Handler, directory=str(folder.parent))
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield Server(f"http://127.0.0.1:{server.server_port}/{folder.name}/", served)
        finally:
            server.shutdown()


def open_chromium(profile: Path, *flags: str) -> webdriver.Chrome:
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    for flag in (*_FLAGS, *flags, f"--user-data-dir={profile}"):
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    return webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver")))


def resize(browser: webdriver.Chrome, width: int, height: int = 900) -> None:
    metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)


def _size(files: set[Path]) -> str:
    contents = [file.read_bytes() for file in files]
    plain, zipped = (sum(map(len, each)) for each in (contents, map(gzip.compress, contents)))
    return f"{plain / 1e6:.1f} MB, or {zipped / 1e6:.1f} MB from a server that compresses"


@click.command()
@click.option("--edits", default=5, show_default=True, help="How many edits to time.")
def main(edits: int) -> None:
    """A first visit with an empty cache, from a server on this machine, and edits of Her2Cols."""
    site = built_site()
    with (
        tempfile.TemporaryDirectory() as profile,
        serving(site) as server,
        open_chromium(Path(profile)) as browser,
    ):
        browser.set_script_timeout(300)
        browser.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": _CLOCKS})
        browser.get(f"{server.url}index.html")
        first = browser.execute_async_script(_WHEN_IDLE)
        rows = []
        for _ in range(edits):
            browser.find_element(By.CLASS_NAME, "cm-content").send_keys("#")
            times = browser.execute_async_script(_WHEN_IDLE)
            rows.append(times["row"] - times["key"])
    click.echo(f"the whole site:           {_size(set(site.iterdir()))}")
    click.echo(f"a visit, with pictures:   {_size(set(server.served))}")
    click.echo(f"to the first verdict:     {first['verdict'] / 1000:.2f} s")
    click.echo(f"from an edit to its row:  {statistics.median(rows) / 1000:.2f} s")


if __name__ == "__main__":
    main()
