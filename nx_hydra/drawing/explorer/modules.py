"""Put the page's ES modules into one script.

A browser cannot import one inline module from another, and notebooks may forbid scripts from data
URLs. So each module becomes a function of its own, which takes its imports and returns its exports.
A module imports by ``import { a, b } from "./name.js";``, and ends with one ``export { a, b };``.
"""

import re
from graphlib import TopologicalSorter
from importlib.resources import files

IMPORT = re.compile(r'^import (\{[^}]*\}) from "\./(\w+\.js)";$', re.MULTILINE)
EXPORT = re.compile(r"^export (?=\{)", re.MULTILINE)


def read_file(name: str) -> str:
    """Return one of the page's files."""
    return (files(__package__) / "page" / name).read_text(encoding="utf-8")


def linked(main: str) -> str:
    """Return a script that runs a module, after all that it imports."""
    sources, imports, waiting = {}, {}, {main}
    while waiting:
        name = waiting.pop()
        sources[name] = read_file(name)
        imports[name] = [found[2] for found in IMPORT.finditer(sources[name])]
        waiting |= imports[name] - sources.keys()
    lines = ["{", "const modules = {};"]
    for name in TopologicalSorter(imports).static_order():
        body = EXPORT.sub("return ", IMPORT.sub(r'const \1 = modules["\2"];', sources[name]))
        lines.append(f'modules["{name}"] = (() => {{\n{body}}})();')
    return "\n".join([*lines, "}"])
