"""One visit to the built page, in steps. Starting Python is costly, so they share a browser."""

import json
import zipfile
from itertools import groupby

import pytest
from selenium.webdriver.common.keys import Keys

import rdvcert
from benchmarks.site import built_site, open_chromium, resize, serving
from tests.site.visitor import Visitor
from tests.support import DATA, HOSTILE_SPEC, run

MINE = """algorithm Mine
colors BLACK, WHITE
(BLACK, BLACK) -> WHITE, STAY
(BLACK, WHITE) -> skip
(WHITE, BLACK) -> --, M2O
(WHITE, WHITE) apart -> BLACK, M2H
(*, *) -> skip"""
STEM = "Mine.async.non-rigid.any.sound"
ON_DEMAND = {"pysat.zip", "highs.wasm"}


@pytest.mark.needs("chromium", "chromedriver", "node", "npm")
def test_a_visit(tmp_path):
    log = tmp_path / "network.json"
    with serving(built_site()) as server:
        with open_chromium(tmp_path / "profile", f"--log-net-log={log}") as browser:
            resize(browser, 1280)
            visitor = Visitor(browser, server.url, tmp_path / "downloads")
            a_typed_spec_gets_a_row_of_verdicts(visitor)
            assert not ON_DEMAND & {file.name for file in server.served}
            for step in LATER_STEPS:
                step(visitor)
            assert browser.get_log("browser") == []
        no_request_left_the_folder_of_the_page(log, server.url)


def a_typed_spec_gets_a_row_of_verdicts(visitor):
    visitor.browser.get(visitor.url)
    assert visitor.sees_verdict("Her2Cols under async") == "gathers"
    visitor.edit(Keys.CONTROL, "a")
    visitor.keys(MINE)
    assert visitor.sees_verdict("Mine under async") == "gathers"
    visitor.rests()
    table = rdvcert.table(rdvcert.parse(MINE), rdvcert.SCHEDULERS)
    assert visitor.row() == {result.scheduler: result.verdict for result in table}


def the_downloads_are_those_of_the_command(visitor):
    certificate = visitor.download("Certificate", f"{STEM}.json")
    assert "valid: Mine: gathers" in run("verify", certificate).stdout
    assert "<svg" in visitor.download("Download the SVG", f"{STEM}.states.svg").read_text("utf-8")
    mine = rdvcert.parse(MINE)
    rules = visitor.download("Rules as LaTeX", "Mine.rules.tex")
    assert rules.read_text("utf-8") == rdvcert.show(mine, "latex")
    theorem = rdvcert.verify(certificate).export("coq", visitor.downloads / "coq")
    with zipfile.ZipFile(visitor.download("Coq folder", "*.coq.zip")) as archive:
        assert archive.read(f"{STEM}/{theorem.name}") == theorem.read_bytes()
        assert f"{STEM}/Makefile" in archive.namelist()


def an_error_shows_at_its_line(visitor):
    visitor.edit(Keys.CONTROL, Keys.END)
    visitor.keys(Keys.HOME + Keys.LEFT + "x")
    visitor.sees("#problems", "Line 6")
    assert visitor.texts(".cm-lintRange-error") == ["M2Hx"]
    assert visitor.texts("#verdict") == [""] and not any(visitor.row().values())
    visitor.keys(Keys.BACKSPACE)


def a_broken_spec_has_a_failure_to_step_through(visitor):
    visitor.keys(Keys.LEFT * len(" -> BLACK, M2H") + Keys.BACKSPACE * len(" apart"))
    visitor.wait(lambda: visitor.texts("#verdict") == ["fails"])
    visitor.sees(".counter", "Step 0 of 20")
    visitor.press("Next →")
    visitor.sees(".telling", "A looks and sees B BLACK")
    visitor.keys(Keys.RIGHT * 12)
    assert visitor.texts(".counter, .telling") == ["Step 13 of 20", "A arrives at 1."]
    visitor.edit(Keys.LEFT)
    assert visitor.texts(".counter") == ["Step 13 of 20"]
    visitor.rests()
    loaded = "return [...document.images].map((image) => image.naturalWidth > 0)"
    visitor.wait(lambda: visitor.browser.execute_script(loaded) == [True] * 4)


def a_repair_gathers(visitor):
    visitor.press("Repair")
    visitor.sees("#design", "With 1 entry changed")
    assert "+(WHITE, WHITE) gathered -> skip" in visitor.texts(".diff ins")
    visitor.press("Use this table")
    visitor.wait(lambda: visitor.texts("#verdict") == ["gathers"])


def a_link_opens_its_question_and_spares_the_saved_text(visitor):
    mine = visitor.spec()
    sketch = MINE.replace("Mine", "Sketch").replace("--, M2O", "?") + " # d + 1 & 100%"
    visitor.follow(sketch, scheduler="ssync", moves="rigid")
    visitor.press("Complete")
    visitor.sees("#design", "Use this table")
    assert visitor.spec() == sketch
    assert visitor.find("[name=moves]").get_property("value") == "rigid"
    visitor.edit(Keys.CONTROL, Keys.END)
    visitor.keys("!")
    visitor.press("Return to it")
    assert visitor.spec() == mine
    visitor.press("Examples")
    assert any(entry.startswith("Sketch, ") for entry in visitor.texts("#entries button"))
    visitor.keys(Keys.ESCAPE)


def a_copied_link_holds_the_settings(visitor):
    visitor.find("[name=faults]").send_keys("crash")
    visitor.find("[data-scheduler=fsync]").send_keys(Keys.ENTER)
    visitor.press("Copy link")
    link, mine = visitor.find("#link").get_property("value"), visitor.spec()
    visitor.press("Examples")
    visitor.press("NoMove")
    assert visitor.sees_verdict("NoMove under async") == "fails"
    visitor.browser.get(link)
    visitor.sees_verdict("Mine under fsync")
    assert visitor.spec() == mine and "crash faults" in visitor.find("#claim").text


def certificates_are_verified(visitor):
    honest = (visitor.downloads / f"{STEM}.json").read_bytes()
    visitor.drop("honest.json", honest)
    visitor.sees("#certificate", "Two rankings show")
    assert visitor.texts("#validity") == ["valid"]
    visitor.drop("edited.json", honest.replace(b" apart", b""))
    visitor.sees("#certificate", "edited.json")
    assert visitor.texts("#validity") == ["invalid"]
    visitor.drop("empty.json", b"{}")
    visitor.sees("#notice", "empty.json")
    visitor.press("← Back to the editor")


def a_file_in_another_format_opens(visitor):
    sheet = DATA / "inputs" / "sheet.csv"
    visitor.find("#file").send_keys(str(sheet))
    result = rdvcert.check(sheet)
    assert visitor.sees_verdict(f"{result.algorithm} under async") == result.verdict


def hostile_text_stays_text_and_fits_a_phone(visitor):
    image = "<img src=x onerror=alert(1)>"
    visitor.follow(HOSTILE_SPEC, scheduler=image)
    visitor.sees("#notes", "<img src=x")
    visitor.follow(HOSTILE_SPEC, **{image: image, "constructor": "x"})
    visitor.sees("#notes", f"no setting is named '{image}'")
    assert visitor.texts("img") == []
    visitor.follow(HOSTILE_SPEC, scheduler="async")
    hostile = rdvcert.parse(HOSTILE_SPEC)
    assert visitor.sees_verdict(f"{hostile.name} under async") == "fails"
    visitor.sees(".robot.a .body span", hostile.colors[0])
    resize(visitor.browser, 360)
    visitor.rests()
    assert visitor.texts("main b") == ["A", "B"] and visitor.texts("main i:not([class])") == []
    fits = "const page = document.documentElement; return page.scrollWidth <= page.clientWidth"
    assert visitor.browser.execute_script(fits)
    resize(visitor.browser, 1280)


def the_verdicts_of_the_paper_are_those_of_the_command(visitor):
    records = json.loads(run("table", "--json").stdout)
    assert len(records) == 72
    for (name, moves, start), cells in groupby(
        records, lambda cell: (cell["algorithm"], cell["moves"], cell["start"])
    ):
        expected = {cell["scheduler"]: cell["verdict"] for cell in cells}
        visitor.follow(rdvcert.load(name).text, scheduler="async", moves=moves, start=start)
        visitor.sees("#answer:has(#verdict:not(:empty)) .headline", f"{name} under async")
        visitor.sees("#claim", f", {moves} moves, start {start},")
        visitor.wait(lambda wanted=expected: all(map(visitor.row().get, wanted)))
        assert expected.items() <= visitor.row().items(), name


def robots_that_measure_are_decided(visitor):
    three_bands = rdvcert.load("ThreeBands").text
    visitor.follow(three_bands, scheduler="async")
    assert visitor.sees_verdict("ThreeBands under async") == "gathers"
    visitor.follow(three_bands, scheduler="async", start="any")
    visitor.sees("#claim", "start any")
    assert visitor.sees_verdict("ThreeBands under async") == "fails"


def robots_with_frames_are_decided(visitor):
    visitor.follow(rdvcert.load("SixStates").text, scheduler="ssync")
    assert visitor.sees_verdict("SixStates under ssync") == "gathers"
    chase = "algorithm Chase\nright -> M2O\nelse -> STAY\n"
    visitor.follow(chase, scheduler="async")
    assert visitor.sees_verdict("Chase under async") == "fails"
    visitor.follow(chase, scheduler="async", sides="common")
    visitor.sees("#claim", "common sides")
    assert visitor.sees_verdict("Chase under async") == "gathers"


def long_work_shows_progress_and_can_be_cancelled(visitor):
    visitor.follow(rdvcert.load("Regular6").text, scheduler="async-safe", bound=100)
    visitor.sees("#status", " states")
    visitor.press("Cancel")
    assert visitor.texts("#verdict, #status") == ["", "Cancelled."]
    visitor.follow(MINE, scheduler="fsync")
    assert visitor.sees_verdict("Mine under fsync") == "gathers"


def a_reload_loses_no_text(visitor):
    visitor.edit(Keys.CONTROL, Keys.END)
    visitor.keys(" # just typed")
    visitor.browser.refresh()
    assert visitor.spec() == f"{MINE} # just typed"


LATER_STEPS = (
    the_downloads_are_those_of_the_command,
    an_error_shows_at_its_line,
    a_broken_spec_has_a_failure_to_step_through,
    a_repair_gathers,
    a_link_opens_its_question_and_spares_the_saved_text,
    a_copied_link_holds_the_settings,
    certificates_are_verified,
    a_file_in_another_format_opens,
    hostile_text_stays_text_and_fits_a_phone,
    the_verdicts_of_the_paper_are_those_of_the_command,
    robots_that_measure_are_decided,
    robots_with_frames_are_decided,
    long_work_shows_progress_and_can_be_cancelled,
    a_reload_loses_no_text,
)


def no_request_left_the_folder_of_the_page(log, url):
    """Chromium's own log also has the requests of workers."""
    events = (event.get("params", {}) for event in json.loads(log.read_bytes())["events"])
    asked = {event["url"] for event in events if event.get("initiator") == url.rsplit("/", 2)[0]}
    assert {url + name for name in ON_DEMAND} <= asked
    assert all(each.startswith(url) for each in asked), asked
