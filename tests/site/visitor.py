"""Someone at the page, in Chromium."""

import base64
from urllib.parse import quote, urlencode

from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

_DROP = """
const [name, content] = arguments, dataTransfer = new DataTransfer();
dataTransfer.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], name));
const drop = new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true});
document.querySelector(".cm-content").dispatchEvent(drop);
"""


class Visitor:
    def __init__(self, browser, url, downloads):
        self.browser, self.url, self.downloads = browser, url, downloads
        behavior = {"behavior": "allow", "downloadPath": str(downloads)}
        browser.execute_cdp_cmd("Browser.setDownloadBehavior", behavior)

    def follow(self, spec, **settings):
        fragment = urlencode({"spec": spec, **settings}, quote_via=quote)
        self.browser.get(f"{self.url}index.html#{fragment}")

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)"
        return self.browser.execute_script(script, selector)

    def spec(self):
        return "\n".join(self.texts(".cm-line"))

    def row(self):
        return dict(zip(self.texts("#row span"), self.texts("#row small"), strict=True))

    def wait(self, condition):
        def met(_):
            assert "Python has stopped" not in (notice := self.texts("#notice")[0]), notice
            return condition()

        return WebDriverWait(self.browser, 240, poll_frequency=0.15).until(met)

    def sees(self, selector, words):
        self.wait(lambda: any(words in text for text in self.texts(selector)))

    def sees_verdict(self, subject):
        def verdict():
            shown, verdict = self.texts("#subject, #verdict")
            return shown == subject and verdict

        return self.wait(verdict)

    def rests(self):
        self.wait(lambda: self.texts("#work[data-state=idle]"))

    def press(self, label):
        """A button, by the keyboard."""
        path = f"//*[self::button or self::summary][normalize-space() = '{label}']"
        self.wait(lambda: self.browser.find_elements(By.XPATH, path))[0].send_keys(Keys.ENTER)

    def keys(self, keys):
        webdriver.ActionChains(self.browser).send_keys(keys).perform()

    def edit(self, *keys):
        self.find(".cm-content").send_keys(*keys)

    def drop(self, name, content):
        self.browser.execute_script(_DROP, name, base64.b64encode(content).decode())

    def download(self, label, pattern):
        self.press(label)
        return self.wait(lambda: [f for f in self.downloads.glob(pattern) if f.stat().st_size])[0]
