"""Make the README the site's first page."""

import posixpath
import re
from pathlib import Path

# The path in a Markdown link or an <img> tag, unless it is a web address.
LOCAL_PATH = re.compile(r'(]\(|src=")(?!https?:|#)([^)"]+)')


def prepend_readme(app, docname, source):
    """Put the README above the contents, with its paths made relative to the manual's folder."""
    if docname == "index":
        readme = Path(app.srcdir).parent / "README.md"
        app.env.note_dependency(str(readme))
        text = readme.read_text(encoding="utf-8")
        text = LOCAL_PATH.sub(lambda path: path[1] + posixpath.relpath(path[2], "docs"), text)
        source[0] = f"{text}\n{source[0]}"


def setup(app):
    """Register with Sphinx."""
    app.connect("source-read", prepend_readme)
    return {"parallel_read_safe": True}
