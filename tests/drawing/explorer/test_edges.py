"""The explorer answers for edges: which there are, what they hold, and which a path may take."""

import networkx as nx
import pytest
from browsing import labels, open_at, shown

import nx_hydra as nh

ROUTES = [
    ("Paris", "Lyon", {"kind": "rail", "seats": 731}),
    ("Lyon", "Paris", {"kind": "<b>bus", "seats": 0.1 + 0.2}),
    ("Lyon", "Nice", {"kind": "rail"}),
    ("Paris", "Nice", {"kind": "air", "seats": 900}),
    ("Nice", "Nice", {"kind": "air", "seats": 4}),
]


@pytest.fixture
def page(visit):
    return visit(nh.explore(nx.MultiDiGraph(ROUTES), edge_color="kind", width="seats"))


def rows(page):
    return [text.split("\n") for text in page.locator("#neighbours li").all_inner_texts()]


def test_each_edge_to_a_neighbour_is_described_and_counted(page):
    open_at(page, "#node=Paris")
    to_lyon = ["→ kind: rail, seats: 731", "← kind: <b>bus, seats: 0.3"]
    assert rows(page) == [["↔ Lyon", *to_lyon], ["→ Nice", "kind: air, seats: 900"]]
    assert page.inner_text("#counts") == "3 nodes, 5 edges"
    page.mouse.move(*labels(page)["Lyon"])
    assert page.inner_text("#tooltip").split("\n")[-2:] == to_lyon


def test_a_path_keeps_to_the_picked_edges_or_says_that_there_is_none(page):
    open_at(page, "#node=Paris&to=Nice")
    assert page.inner_text("#trail") == "1 step: Paris → Nice"
    page.get_by_role("button", name="rail").click()
    assert page.inner_text("#trail") == "2 steps: Paris → Lyon → Nice"
    assert rows(page) == [["→ Lyon", "kind: rail, seats: 731"], ["→ Nice", "kind: rail"]]
    assert page.inner_text("#counts") == "3 nodes, 2 of 5 edges"
    open_at(page, "#node=Lyon&to=Paris&edges=rail")
    assert page.inner_text("#trail") == "1 step, ignoring arrows: Lyon ← Paris"
    page.get_by_role("button", name="bus").click()
    assert page.inner_text("#trail") == "1 step: Lyon → Paris"
    open_at(page, "#node=Paris&to=Lyon&edges=air")
    assert page.inner_text("#trail") == "No path of air edges joins Paris and Lyon"


def test_parallel_edges_without_styles_are_counted(visit):
    page = visit(nh.explore(nx.MultiGraph(["ab", "ab", "ab", "ac", "bc"])))
    open_at(page, "#node=a")
    assert rows(page) == [["b", "3 edges"], ["c"]]


def test_the_parent_is_listed_first_and_called_so(visit):
    page = visit(nh.explore(nx.Graph(["zm", "ma", "mb", "zy"]), root="z"))
    open_at(page, "#node=m")
    shown(page)
    assert rows(page) == [["z", "parent"], ["a"], ["b"]]
