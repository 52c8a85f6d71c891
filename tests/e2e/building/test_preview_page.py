import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

from helpers import BODY, eventually


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", *(["no-sandbox"] if os.geteuid() == 0 else [])):
        options.add_argument("--" + flag)
    driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    yield driver
    driver.quit()


def pixel(browser, x=0, y=0):
    return tuple(browser.execute_script(
        "const canvas = document.querySelector('canvas');"
        f"return canvas ? [...canvas.getContext('2d').getImageData({x}, {y}, 1, 1).data].slice(0, 3) : []"))


def square(color, x=0):
    return {"rect": {"x": x, "width": 9, "height": 9, "fill": color}}


def test_the_page_steps_plays_and_keeps_text_as_text(ws, browser):
    hostile = "</template></script><img src=x onerror=document.title=1>"
    ws.build([square("red"), {"animation": {"name": "a", "x": 20, "frames": [square("lime"), square("blue")]}},
              {"state": {"name": "b", "x": 40, "states": {"off": None, "lit": square("white")}}},
              {"field": {"name": "f", "y": 20, "max": 3, "example": hostile}}, {"text": {"value": hostile, "y": 60}}],
             fonts=BODY)
    page = shutil.copy(ws / "out/index.html", ws / "alone.html")
    browser.get(page.as_uri())
    text = browser.execute_script("return document.body.innerText")
    assert browser.title == "p · panelc" and hostile in text
    assert all(word in text for word in ("Memory", "Fonts", "Guesses", "Warnings", "plain"))
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0
    for color in ((0, 0, 255), (0, 255, 0)):
        eventually(lambda: pixel(browser, 20) == color)
    browser.execute_script("document.querySelector('button').click()")
    assert pixel(browser, 40) == (255, 255, 255)

    seen = []
    for step in range(int(browser.execute_script("return document.querySelector('input').max"))):
        label = browser.execute_script(f"const slider = document.querySelector('input'); slider.value = {step};"
                                       "slider.dispatchEvent(new Event('input'));"
                                       "return document.querySelector('output').textContent")
        seen.append((pixel(browser), label))
    assert seen[0][0] == (0, 0, 0) and "FR 0 0 8 8" in next(label for color, label in seen if color == (255, 0, 0))


def test_the_open_page_follows_and_an_error_keeps_the_last_picture(ws, browser):
    def errors():
        return browser.execute_script("return document.getElementById('errors')?.innerText ?? ''")
    ws.describe([square("red")])
    watcher = ws.start("preview", "p.yaml", "--watch")
    try:
        browser.get(watcher.stdout.readline().split()[1])
        eventually(lambda: browser.execute_script("return shownVersion"))
        ws.describe([square("bluu")])
        eventually(lambda: "did you mean 'blue'" in errors())
        assert pixel(browser) == (255, 0, 0)
        ws.describe([square("blue")])
        eventually(lambda: pixel(browser) == (0, 0, 255) and errors() == "")
    finally:
        watcher.terminate()
