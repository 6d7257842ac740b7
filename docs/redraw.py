"""Redraw the manual's pictures, by running the code that is printed beside them.

The three that need data or minutes come from the commands on their pages: comparison.png,
paper.png and paper_figure.png. The explorer's needs Playwright and Chromium.
"""

import os
import shutil
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
from code_blocks import run_code_of
from playwright.sync_api import sync_playwright

DOCS = Path(__file__).resolve().parent
TEXTS = [page.read_text("utf-8") for page in (DOCS.parent / "README.md", *DOCS.glob("*.md"))]


def photograph(address, file):
    """Save the explorer's page as it looks once it has come to rest."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1100, "height": 760}, reduced_motion="reduce")
        page.goto(address)
        page.wait_for_timeout(1000)
        page.screenshot(path=file)


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    for text in TEXTS:
        if "<img" in text:
            run_code_of(text)
            plt.close("all")
    photograph(Path("explorer.html").resolve().as_uri() + "#node=Gavroche", "explorer.png")
    for picture in Path().glob("*.png"):
        if any(f"images/{picture}" in text for text in TEXTS):
            print("saved", shutil.copy(picture, DOCS / "images"))
    os.chdir(DOCS)
