import io
import sys
from types import SimpleNamespace

import networkx as nx
import pytest

import nx_hydra as nh
from nx_hydra.runtime import progress


def in_a_notebook(monkeypatch, get_parent):
    shell = SimpleNamespace(kernel=object(), get_parent=get_parent)
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: shell))


def broken(*_, **__):
    raise LookupError


def test_a_requested_bar_names_the_stages_on_standard_error(capsys):
    nh.hydra_plus_layout(nx.karate_club_graph(), progress=True)
    out, err = capsys.readouterr()
    assert not out
    assert all(stage in err for stage in ("distances", "eigenvectors", "stress descent"))


@pytest.mark.parametrize(
    ("terminal", "wait", "show", "shown"),
    [
        (True, 0, None, True),
        (True, 1e6, None, False),
        (False, 0, None, False),
        (True, 0, False, False),
    ],
)
def test_an_unrequested_bar_needs_a_terminal_and_a_long_run(
    terminal, wait, show, shown, capsys, monkeypatch
):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    monkeypatch.setattr(progress, "QUIET_SECONDS", wait)
    nh.hyperbolic_layout(nx.karate_club_graph(), progress=show)
    assert bool(capsys.readouterr().err) == shown


@pytest.mark.parametrize("interactive", [False, True])
def test_a_bar_leaves_nothing_in_a_notebook(interactive, monkeypatch, capsys):
    outputs = []

    def display(data, **_):
        outputs.append(data["text/plain"])
        return SimpleNamespace(update=display)

    in_a_notebook(monkeypatch, lambda: {"content": {"allow_stdin": interactive}})
    monkeypatch.setitem(sys.modules, "IPython.display", SimpleNamespace(display=display))
    nh.hyperbolic_layout(nx.karate_club_graph(), progress=True)
    assert any("eigenvectors" in line for line in outputs) == interactive
    assert not any(outputs[-1:])
    assert capsys.readouterr() == ("", "")


def test_a_script_that_only_imports_ipykernel_gets_a_terminal_bar(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "ipykernel", SimpleNamespace())
    monkeypatch.delitem(sys.modules, "IPython", raising=False)
    nh.embed(nx.path_graph(4), progress=True)
    assert "eigenvectors" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("get_parent", "display"),
    [
        (broken, None),
        (None, None),
        (dict, broken),
        (dict, lambda *_, **__: SimpleNamespace(update=broken)),
    ],
    ids=["asked from a thread", "another kernel", "no display", "no update"],
)
def test_a_notebook_that_fails_costs_only_the_bar(get_parent, display, monkeypatch):
    in_a_notebook(monkeypatch, get_parent)
    monkeypatch.setitem(sys.modules, "IPython.display", SimpleNamespace(display=display))
    assert nh.embed(nx.path_graph(4), progress=True).distance(0, 3) == pytest.approx(3)


@pytest.mark.parametrize("show", [None, True])
@pytest.mark.parametrize("stream", ["missing", "closed"])
def test_a_standard_error_that_fails_costs_only_the_bar(stream, show, monkeypatch):
    closed = io.StringIO()
    closed.close()
    monkeypatch.setattr(sys, "stderr", closed if stream == "closed" else None)
    assert nh.embed(nx.path_graph(4), progress=show).distance(0, 3) == pytest.approx(3)
