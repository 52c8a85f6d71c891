import base64
import json
import os
import shutil
import urllib.request

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

from helpers import BODY, CHIP, eventually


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


PLAYED = [{"bar": {"name": "level", "width": 100, "height": 20, "color": "lime", "example": 10,
                   "looks": {"normal": {}, "full": {"color": "red", "above": 80}}}},
          {"field": {"name": "word", "y": 30, "max": 5, "color": "white"}}]


@pytest.fixture
def watcher(ws):
    ws.describe(PLAYED, fonts=BODY, panelc=2, device="st7735-128x160-black")
    process = ws.start("preview", "p.yaml", "--watch")
    yield process.stdout.readline().split()[1]
    process.terminate()


def test_the_page_is_played_by_the_runtime_and_keeps_its_values_across_saves(ws, browser, watcher):
    def control(name, tag="input"):
        return browser.find_element(By.CSS_SELECTOR, f"[data-name={name}] {tag}")

    def cost():
        return browser.execute_script("return document.querySelector('.controls output').textContent")
    browser.get(watcher)
    eventually(lambda: control("set_level").is_displayed())
    assert pixel(browser, 9) == (0, 255, 0) and pixel(browser, 10) == (0, 0, 0)

    # One column of 20 pixels, after the 11 bytes of a window.
    control("set_level").send_keys(Keys.UP)
    eventually(lambda: cost().startswith("set_level: 51 bytes in "))
    assert pixel(browser, 10) == (0, 255, 0)

    glass = browser.find_element(By.CSS_SELECTOR, ".glass")
    browser.execute_script("arguments[0].scrollIntoView()", glass)
    scale = glass.size["width"] / 128
    drag = ActionChains(browser).move_to_element_with_offset(glass, (30 - 64) * scale, (10 - 80) * scale)
    drag.click_and_hold().move_by_offset(60 * scale, 0).release().perform()
    eventually(lambda: pixel(browser, 85) == (255, 0, 0))
    assert pixel(browser, 95) == (0, 0, 0) and control("set_level").get_attribute("value") == "90"

    ws.describe([*PLAYED, square("blue", 110)], fonts=BODY, panelc=2, device="st7735-128x160-black")
    eventually(lambda: pixel(browser, 110) == (0, 0, 255) and pixel(browser, 85) == (255, 0, 0))
    browser.find_element(By.CSS_SELECTOR, ".controls button").click()
    eventually(lambda: pixel(browser, 110) == (0, 0, 255) and pixel(browser, 85) == (0, 0, 0))


@pytest.mark.parametrize("device, width", [("st7735-128x160-black", 128), (CHIP, 160)])
def test_a_pointer_presses_a_button_and_drags_a_slider(ws, browser, device, width):
    def pointer_at(x, y, chain=None):
        box = browser.execute_script("return document.querySelector('.glass').getBoundingClientRect()")
        chain = chain or ActionChains(browser)
        scale = box["width"] / width
        chain.w3c_actions.pointer_action.move_to_location(box["x"] + x * scale, box["y"] + y * scale)
        return chain
    ws.describe([{"button": {"name": "ok", "width": 40, "height": 20, "background": "blue",
                             "pressed": {"background": "lime"}}},
                 {"slider": {"name": "level", "y": 30, "width": 110, "height": 10, "step": 10, "knob": "red"}}],
                panelc=2, device=device)
    watcher = ws.start("preview", "p.yaml", "--watch")
    try:
        browser.get(watcher.stdout.readline().split()[1])
        eventually(lambda: browser.find_element(By.CSS_SELECTOR, "[data-name=press_ok] select").is_displayed())
        pointer_at(20, 10).click_and_hold().perform()
        eventually(lambda: pixel(browser, 5, 5) == (0, 255, 0))
        ActionChains(browser).release().perform()
        eventually(lambda: pixel(browser, 5, 5) == (0, 0, 255))
        pointer_at(75, 35, pointer_at(5, 35).click_and_hold()).release().perform()
        eventually(lambda: pixel(browser, 75, 32) == (255, 0, 0) and pixel(browser, 5, 32) == (0, 0, 0))
    finally:
        watcher.terminate()


def test_only_the_page_is_answered_and_a_bad_request_is_refused(ws, watcher):
    address = base64.b64decode((ws / "preview/status.js").read_text().split('"')[5]).decode()
    assert address.startswith("http://127.0.0.1:")

    def post(url, body):
        try:
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, body, timeout=60) as reply:
                return reply.status, reply.read().decode()
        except urllib.error.HTTPError as refusal:
            return refusal.code, refusal.read().decode()
    good = {"screen": "s", "language": "", "calls": [{"name": "set_gone", "number": 1, "text": ""}]}
    assert post(address, json.dumps(good).encode()) == (200, '{"cost":"","pixels":""}')
    assert post(address[:-1], json.dumps(good).encode()) == (404, "")
    for bad in (b"{", b"[]", json.dumps({**good, "screen": "t"}).encode(), json.dumps({**good, "calls": [1]}).encode()):
        status, text = post(address, bad)
        assert status == 400 and "reload" in text
