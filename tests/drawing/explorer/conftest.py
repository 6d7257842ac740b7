"""Headless Chromium, for the explorer's tests."""

import os
import shutil

import pytest
from browsing import shown
from playwright.sync_api import sync_playwright

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"]
# Preparing the address bar's menus and a spare process doubles the cost of each page.
UNUSED = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess,MediaRouter"


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        give_up = pytest.fail if os.environ.get("NX_HYDRA_REQUIRE_BROWSER") else pytest.skip
        give_up("chromium is not on PATH")
    with sync_playwright() as playwright:
        args = [*QUIET, f"--disable-features={UNUSED}"]
        yield playwright.chromium.launch(executable_path=chromium, args=args)


@pytest.fixture
def blank(browser):
    page, faults = browser.new_page(viewport={"width": 900, "height": 700}, has_touch=True), []
    page.emulate_media(reduced_motion="reduce")  # Each move would take half a second.
    page.on("pageerror", faults.append)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on(
        "request", lambda request: request.url.startswith("http") and faults.append(request.url)
    )
    yield page
    page.close()
    assert not faults


@pytest.fixture
def _animated(blank):
    """Let moves take their time, without which two clicks on one spot count as a double click."""
    blank.emulate_media(reduced_motion="no-preference")


@pytest.fixture
def visit(blank, tmp_path):
    def visit(explorer):
        explorer.save(tmp_path / "page.html")
        blank.goto((tmp_path / "page.html").as_uri())
        shown(blank)
        return blank

    return visit
