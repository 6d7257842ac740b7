"""A script pays only for the modules that it uses, and the public names are there all the same."""

import subprocess
import sys


def run_python(code):
    return subprocess.check_output([sys.executable, "-c", code], text=True, timeout=120).split()


def test_a_small_layout_imports_neither_the_drawing_code_nor_the_rest_of_scipy():
    loaded = run_python("""import sys, networkx as nx, scipy.sparse.csgraph
before = set(sys.modules)
import nx_hydra
nx_hydra.hyperbolic_layout(nx.florentine_families_graph())
print(*set(sys.modules) - before)""")
    assert "nx_hydra.picture.small_fit" in loaded
    assert not [
        name for name in loaded if name.startswith(("scipy.", "matplotlib", "nx_hydra.drawing"))
    ]


def test_the_names_that_draw_are_listed_before_they_are_imported():
    code = """import nx_hydra
print(set(nx_hydra.__all__) <= set(dir(nx_hydra)), type(nx_hydra.draw).__name__)
print(hasattr(nx_hydra, "missing"))"""
    assert run_python(code) == ["True", "function", "False"]
