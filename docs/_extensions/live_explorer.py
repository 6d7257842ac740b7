"""On the site, put the explorer that the gallery's code saves in the place of its screenshot."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from code_blocks import code_of

SCREENSHOT = re.compile(r'<img src="images/explorer\.png"[^>]*>')
FRAME = """\
<iframe src="explorer.html#node=Gavroche" title="The explorer, on Les Misérables" loading="lazy"
style="width: 100%; height: 660px; border: 1px solid var(--color-background-border)"></iframe>

<a href="explorer.html#node=Gavroche">Open it in the whole window.</a>"""


def replace_screenshot(app, docname, source):
    """Swap the gallery's last picture for a frame."""
    if docname == "gallery" and app.builder.format == "html":
        source[0] = SCREENSHOT.sub(FRAME, source[0])


def save_explorer(app, error):
    """Run the gallery's code as a reader would, and keep the page that it saves."""
    if error or app.builder.format != "html":
        return
    code = code_of(Path(app.srcdir, "gallery.md").read_text(encoding="utf-8"))
    with tempfile.TemporaryDirectory() as folder:
        environment = os.environ | {"MPLBACKEND": "Agg"}
        subprocess.run([sys.executable, "-c", code], cwd=folder, env=environment, check=True)
        shutil.copy(Path(folder, "explorer.html"), app.outdir)


def setup(app):
    """Register with Sphinx."""
    app.connect("source-read", replace_screenshot)
    app.connect("build-finished", save_explorer)
    return {"parallel_read_safe": True}
