import io
import sys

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


@pytest.mark.parametrize("show", [None, True])
@pytest.mark.parametrize("stream", ["missing", "closed"])
def test_a_standard_error_that_fails_costs_only_the_bar(stream, show, monkeypatch):
    closed = io.StringIO()
    closed.close()
    monkeypatch.setattr(sys, "stderr", closed if stream == "closed" else None)
    assert nh.embed(nx.path_graph(4), progress=show).distance(0, 3) == pytest.approx(3)
