"""Give each public name a page made from its docstring, and link the manual's mentions to it."""

import inspect
import re
from pathlib import Path

from docutils import nodes
from sphinx import addnodes

import nx_hydra

# A mention is a piece of inline code that is a public name, or a call of one.
MENTION = re.compile(rf"(?:nx_hydra\.)?({'|'.join(nx_hydra.__all__)})(?:\(.*\))?")
CONTENTS = "\n```{toctree}\n:glob:\n:hidden:\n\napi/*\n```\n"


def directive(name):
    """Return the autodoc directive for a public name."""
    member = getattr(nx_hydra, name)
    if not inspect.isclass(member):
        return f".. autofunction:: nx_hydra.{name}\n"
    # The classes are results, so their constructors are not shown. Their docstrings list their
    # attributes, which leaves the methods to add.
    methods = [key for key, _ in inspect.getmembers(member, inspect.isfunction) if key[0] != "_"]
    members = f"   :members: {', '.join(methods)}\n" if methods else ""
    return f".. autoclass:: nx_hydra.{name}()\n{members}"


def write_pages(app):
    """Write the sources of those pages, into a folder that git ignores."""
    folder = Path(app.srcdir, "api")
    folder.mkdir(exist_ok=True)
    for name in nx_hydra.__all__:
        # `Quality` and `quality` would be one file where the file system ignores case.
        stem = name if name.islower() else f"{name.lower()}-class"
        page = f"{name}\n{'=' * len(name)}\n\n{directive(name)}"
        (folder / f"{stem}.rst").write_text(page, encoding="utf-8")


def list_pages(app, docname, source):
    """Put the pages below the reference, in the site's contents."""
    if docname == "reference":
        source[0] += CONTENTS


def link_mentions(app, doctree):
    """Turn each mention that is not yet part of a link or a heading into a link."""
    for code in list(doctree.findall(nodes.literal)):
        found = MENTION.fullmatch(code.astext())
        if found and isinstance(code.parent, nodes.paragraph):
            target = f"nx_hydra.{found[1]}"
            link = addnodes.pending_xref("", refdomain="py", reftype="obj", reftarget=target)
            code.replace_self(link)
            link += code


def setup(app):
    """Register with Sphinx."""
    app.connect("builder-inited", write_pages)
    app.connect("source-read", list_pages)
    app.connect("doctree-read", link_mentions)
    return {"parallel_read_safe": True}
