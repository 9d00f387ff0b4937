"""The report in headless Chromium, from file:// addresses."""

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

from benchmarks.site import open_chromium, resize
from rdvcert.spec.parser import parse
from tests.support import HOSTILE_SPEC, run

pytestmark = pytest.mark.needs("chromium", "chromedriver")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    spec = folder / "hostile.rdv"
    spec.write_text(HOSTILE_SPEC, "utf-8")
    for model in ("sound", "published"):
        options = ("-s", "ssync,async", "--model", model, "--out", folder / model, "--report")
        assert run("table", "Vig2Cols", spec, *options).exit_code == 0
    return folder


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    with open_chromium(tmp_path_factory.mktemp("profile")) as driver:
        yield driver


@pytest.fixture
def browser(chromium, folder):
    resize(chromium, 1200)
    chromium.get((folder / "sound" / "index.html").as_uri())
    yield chromium
    assert chromium.get_log("browser") == []


def find(browser, selector):
    return browser.find_element(By.CSS_SELECTOR, selector)


def wait(browser, condition):
    WebDriverWait(browser, 30, poll_frequency=0.05).until(lambda _: condition())


def follow_failure(browser, row=1):
    find(browser, f"tbody tr:nth-child({row}) a.fails").send_keys(Keys.ENTER)
    wait(browser, lambda: browser.find_elements(By.CSS_SELECTOR, ".stepper.live"))


def press(browser, keys):
    webdriver.ActionChains(browser).send_keys(keys).perform()


def places(browser):
    return [find(browser, f".robot.{name} b").rect["x"] for name in "ab"]


def test_a_failing_cell_leads_to_a_counterexample_to_step_through(browser):
    follow_failure(browser)
    assert browser.title == "Vig2Cols under async: fails"
    assert find(browser, ".counter").text == "Step 0 of 20"
    left, right = places(browser)
    assert left < right

    find(browser, "[data-action=next]").click()
    assert find(browser, ".telling").text.startswith("A looks and sees B BLACK")
    press(browser, Keys.ARROW_RIGHT * 12)
    assert find(browser, ".telling").text == "A arrives at 1."
    assert places(browser) == [right, right]
    lamp = find(browser, ".robot.a b").value_of_css_property("background-color")
    assert lamp == "rgba(255, 255, 255, 1)"

    press(browser, Keys.ARROW_RIGHT * 10)
    assert find(browser, ".counter").text == "Step 20 of 20"
    assert "at 1/2 the scale" in find(browser, ".telling").text
    assert places(browser) == pytest.approx([right, (left + right) / 2], abs=1)

    find(browser, "[data-action=back]").click()
    press(browser, Keys.ARROW_LEFT)
    assert find(browser, ".counter").text == "Step 18 of 20"
    press(browser, Keys.HOME + Keys.ARROW_LEFT)
    assert find(browser, ".counter").text == "Step 0 of 20"


def test_a_reload_keeps_the_step_and_the_back_button_returns_to_the_table(browser):
    table = browser.current_url
    follow_failure(browser)
    press(browser, Keys.ARROW_RIGHT * 3)
    browser.refresh()
    assert find(browser, ".counter").text == "Step 3 of 20"
    browser.back()
    assert browser.current_url == table


def test_play_steps_on_by_itself(browser):
    follow_failure(browser)
    find(browser, "[data-action=play]").click()
    wait(browser, lambda: int(find(browser, ".counter").text.split()[1]) >= 2)
    press(browser, Keys.ARROW_LEFT)
    assert find(browser, "[data-action=play]").text == "Play"


@pytest.mark.parametrize("model", ["sound", "published"])
def test_hostile_names_show_as_text_and_the_pictures_load(browser, folder, model):
    algorithm = parse(HOSTILE_SPEC)
    browser.get((folder / model / "index.html").as_uri())
    follow_failure(browser, row=2)
    assert find(browser, "h1 span").text == algorithm.name
    press(browser, Keys.ARROW_RIGHT)
    assert find(browser, ".robot.a .body span").text.startswith(algorithm.colors[0])
    loaded = "return [...document.images].map(image => image.naturalWidth > 0)"
    wait(browser, lambda: browser.execute_script(loaded) == [True] * (3 + (model == "sound")))


def test_no_page_is_wider_than_a_phone(browser):
    fits = "const page = document.documentElement; return page.scrollWidth <= page.clientWidth"
    resize(browser, 360)
    assert browser.execute_script(fits)
    follow_failure(browser, row=2)
    assert browser.execute_script(fits)


CRAMPED_TEXTS = """
const svg = document.documentElement, page = svg.getBoundingClientRect();
svg.setAttribute("font-family", "DejaVu Sans");
const texts = [...svg.querySelectorAll("text")]
  .map((t) => [t.textContent, t.getBoundingClientRect()]);
const collide = (a, b) =>
  Math.abs(a.top - b.top) < 3 && a.left < b.right - 1 && b.left < a.right - 1;
return texts
  .filter(([, a], i) => a.left < page.left || a.right > page.right
    || texts.slice(0, i).some(([, b]) => collide(a, b)))
  .map(([words]) => words);
"""


@pytest.mark.parametrize("view", ["states", "lasso", "timeline", "rules"])
def test_text_fits_in_the_wide_font_that_stands_in_for_helvetica(chromium, folder, view):
    chromium.get((folder / "sound" / f"Vig2Cols.async.non-rigid.any.sound.{view}.svg").as_uri())
    assert chromium.execute_script(CRAMPED_TEXTS) == []
