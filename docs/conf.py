"""Sphinx's settings for the manual: ``python -m sphinx -W docs OUT``."""

import sys
from pathlib import Path

import nx_hydra

DOCS = Path(__file__).parent
sys.path[:0] = [str(DOCS), str(DOCS / "_extensions")]

project = "nx-hydra"
author = "the nx-hydra developers"
copyright = f"2026, {author}"
release = nx_hydra.__version__

extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "numpydoc",
    "sphinx_copybutton",
    "api_pages",
    "front_page",
    "live_explorer",
]

# The pages are written as GitHub reads them, with <img> tags and links to headings.
myst_enable_extensions = ["html_image"]
myst_heading_anchors = 3
# Quotes in the docstrings mark Python strings, which readers copy.
smartquotes = False

default_role = "py:obj"
autodoc_typehints = "none"
numpydoc_show_class_members = False
copybutton_exclude = ".gp, .go"  # prompts and output

html_theme = "furo"
html_static_path = ["_static"]
html_css_files = ["tables.css"]
html_title = f"{project} {release}"
