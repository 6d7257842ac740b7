import sys
from types import SimpleNamespace

import networkx as nx
import pytest

import nx_hydra as nh
from nx_hydra.runtime import progress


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

    kernel = SimpleNamespace(get_parent=lambda: {"content": {"allow_stdin": interactive}})
    monkeypatch.setattr(progress, "_kernel", lambda: kernel)
    monkeypatch.setitem(sys.modules, "IPython.display", SimpleNamespace(display=display))
    nh.hyperbolic_layout(nx.karate_club_graph(), progress=True)
    assert any("eigenvectors" in line for line in outputs) == interactive
    assert not any(outputs[-1:])
    assert capsys.readouterr() == ("", "")
