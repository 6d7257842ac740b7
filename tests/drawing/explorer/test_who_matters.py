"""Ranks, overviews, groups and filters: by mouse, finger and keyboard, wide and narrow."""

import re

import networkx as nx
import numpy as np
import pytest
from browsing import colour_at, fragment, labels, open_at, pixel, shown
from scipy.spatial import KDTree

import nx_hydra as nh
from nx_hydra.drawing.explorer import modules

TEAMS = nx.relabel_nodes(nx.powerlaw_cluster_graph(240, 2, 0.7, seed=1), "n{:03}".format)
nx.set_node_attributes(TEAMS, {v: ["Red", "Blue", "Green"][int(v[1:]) % 3] for v in TEAMS}, "team")
BY_TIES = sorted(TEAMS, key=lambda node: -TEAMS.degree[node])


@pytest.fixture(params=[("mouse", 1000), ("touch", 360), ("keys", 1000), ("keys", 360)], ids=str)
def press(request, blank):
    """Return a function that presses a control, after it has unfolded the panel that holds it."""
    device, width = request.param
    blank.set_viewport_size({"width": width, "height": 700})

    def press(selector):
        control = blank.locator(selector).first
        if not control.is_visible():
            press(f"{selector.split()[0]} summary")
        {"mouse": control.click, "touch": control.tap, "keys": lambda: control.press("Enter")}[
            device
        ]()
        shown(blank)

    return press


@pytest.fixture
def _phone(blank):
    blank.set_viewport_size({"width": 360, "height": 700})


def ranking(page):
    read = "rows => rows.map(row => [...row.children].map(cell => cell.textContent))"
    rows = page.eval_on_selector_all("#ranking li:has(a)", read)
    return [(name, int(ties)) for name, ties in rows]


def slide(page, start, shift):
    """Touch the screen, slide to the right, and lift the finger."""
    session, (x, y) = page.context.new_cdp_session(page), start
    for kind, xs in ("touchStart", [x]), ("touchMove", [x + shift]), ("touchEnd", []):
        points = [{"x": x, "y": y} for x in xs]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    shown(page)


def test_the_member_of_a_team_with_most_ties_is_found_and_the_filter_undone(visit, press):
    page = visit(nh.explore(TEAMS, groups="team"))
    assert ranking(page) == [(node, TEAMS.degree[node]) for node in BY_TIES[:100]]
    assert page.is_visible("#ranking a") == (page.viewport_size["width"] > 700)
    assert not page.is_visible("#filters")

    press("#legend button[title=Blue]")
    members = [node for node in BY_TIES if TEAMS.nodes[node]["team"] == "Blue"]
    assert [name for name, _ in ranking(page)] == members
    press("#ranking a")
    assert fragment(page) == f"#node={members[0]}&only=Blue"
    assert not page.is_visible("#ranking")

    assert "Only Blue" in page.inner_text("#filters")
    press("#filters")
    assert fragment(page) == f"#node={members[0]}"
    assert not page.is_visible("#filters")


def test_the_ranking_goes_on_page_by_page(visit, press):
    page = visit(nh.explore(TEAMS))
    page.eval_on_selector("#ranking", "panel => { panel.open = true; }")
    press("#ranking button")
    assert [name for name, _ in ranking(page)] == BY_TIES[:200]


def test_escape_clears_the_choice_and_then_the_filter(visit):
    page = visit(nh.explore(TEAMS, node_color="team"))
    open_at(page, "#node=n001&only=Blue")
    for expected in "#only=Blue", "":
        page.keyboard.press("Escape")
        assert fragment(page) == expected


@pytest.mark.parametrize("width", [360, 1000])
def test_the_overview_names_the_hubs_and_the_sectors(visit, blank, width):
    blank.set_viewport_size({"width": width, "height": 700})
    page = visit(nh.explore(TEAMS, groups={v: f"office {k % 5}" for k, v in enumerate(TEAMS)}))
    found, points = labels(page), shown(page)
    assert len(found.keys() & BY_TIES[:10]) >= 8
    for k in range(5):
        way = np.subtract(found[f"office {k}"], pixel(page, (0, 0))) * (1, -1)
        members = points[k::5].mean(axis=0)
        assert way @ members > 0.95 * np.linalg.norm(way) * np.linalg.norm(members)


def test_a_large_hierarchy_shows_and_names_its_main_branches(visit):
    page = visit(nh.explore(nx.balanced_tree(3, 8)))
    assert {"0", "1", "2", "3"} <= labels(page).keys()
    points = shown(page)
    on_trunk = [colour_at(page, p).mean(axis=1).min() for p in nh.geodesic(*points[:2], 12)[1:-1]]
    assert np.median(on_trunk) < 90


def test_markers_in_a_dense_cluster_do_not_merge(visit):
    page = visit(nh.explore(nx.disjoint_union(nx.complete_graph(150), nx.path_graph(600))))
    pixels = np.reshape(page.evaluate("[...explorer.scene.pixels]"), (-1, 2))
    radii = np.array(page.evaluate("[...explorer.scene.radii]"))
    distances, nearest = (found[:150, 0] for found in KDTree(pixels).query(pixels, [2]))
    assert np.mean(distances > radii[:150] + radii[nearest]) > 0.8


@pytest.mark.parametrize(
    "name_of", [lambda k: 1000 + 7 * k, "team {}".format], ids=["codes", "words"]
)
def test_any_of_many_groups_can_be_picked_even_one_of_a_single_node(visit, press, name_of):
    groups = {node: name_of(k % 70) for k, node in enumerate(TEAMS)} | {"n100": name_of(99)}
    page = visit(nh.explore(TEAMS, groups=groups))
    assert page.text_content("#legend summary") == "group"
    press(f"#legend button[title='{name_of(99)}']")
    assert ranking(page) == [("n100", TEAMS.degree["n100"])]


def test_lines_that_are_named_like_colours_have_those_colours_and_a_legend(visit, press):
    G = nx.Graph([(0, 1, {"line": "Red"}), (1, 2, {"line": "Blue"}), (2, 3, {"line": "Blue"})])
    page = visit(nh.explore(G, edge_color="line"))
    swatch = page.locator("#legend button[title=Blue] span")
    assert swatch.evaluate("swatch => swatch.style.background") == "rgb(0, 0, 255)"
    press("#legend button[title=Blue]")
    assert ranking(page) == [("2", 2), ("1", 1), ("3", 1)]


def test_any_of_many_kinds_of_edge_can_be_picked(visit):
    G = nx.Graph((k, k + 1, {"line": f"U{k // 2}"}) for k in range(60))
    page = visit(nh.explore(G, edge_color="line"))
    page.click("#legend button[title=U29]")
    assert ranking(page) == [("59", 2), ("58", 1), ("60", 1)]


def test_quick_presses_of_back_go_to_the_first_step_and_no_further(visit):
    page = visit(nh.explore(TEAMS))
    for node in 1, 2, 3:
        page.evaluate(f"explorer.choose({node})")
    page.evaluate("for (let k = 0; k < 8; k++) document.getElementById('back').click()")
    page.wait_for_function("document.getElementById('back').disabled")
    shown(page)
    assert page.url.rstrip("#").endswith("page.html")


def test_after_a_choice_the_search_is_empty_and_stays_closed(visit, press):
    page = visit(nh.explore(TEAMS))
    page.fill("#search", "n01")
    page.press("#search", "Enter")
    press("#search")
    page.keyboard.press("ArrowDown")
    assert page.input_value("#search") == ""
    assert not page.is_visible("#results")
    assert fragment(page) == "#node=n010"


@pytest.mark.usefixtures("_phone")
def test_a_tap_may_miss_a_name_and_slide(visit):
    pos = {"a long name": (0, 0.4), "other": (0, -0.6)}
    page = visit(nh.explore(nx.path_graph(pos), pos))
    x, y = labels(page)["a long name"]
    slide(page, (x + 20, y + np.sign(y - pixel(page, (0, 0.4))[1]) * 17), 10)
    assert fragment(page) == "#node=a+long+name"


@pytest.mark.usefixtures("_phone")
def test_a_long_path_is_a_list_on_a_narrow_screen(visit):
    page = visit(nh.explore(nx.path_graph([f"stop {k}" for k in range(9)])))
    open_at(page, "#node=stop+0&to=stop+8")
    assert page.locator("#neighbours a:visible").all_inner_texts() == [
        f"stop {k}" for k in range(1, 9)
    ]
    page.tap("#neighbours a >> nth=2")
    assert fragment(page) == "#node=stop+3"
    page.locator("#neighbours a").first.wait_for(state="hidden")


def test_all_attributes_of_an_edge_can_be_read_as_text(visit, press):
    facts = {"since": 1998, "share": 0.25, "<b>": "</script><i>x</i>", 7: (1, 2)}
    page = visit(nh.explore(nx.Graph([("a", "b", facts), ("b", "c", {"share": 0.5})])))
    open_at(page, "#node=a")
    if not page.is_visible("#neighbours li"):
        press("#neighbours summary")
    assert "since: 1998, share: 0.25, <b>: </script><i>x</i>, 7: (1, 2)" in page.inner_text(
        "#neighbours"
    )


def test_the_modules_share_only_what_they_export(visit):
    page = visit(nh.explore(TEAMS))
    assert page.evaluate("[typeof Scene, typeof clamp, typeof modules]") == ["undefined"] * 3
    for name in re.findall(r'^modules\["(.+)"]', modules.linked("main.js"), re.MULTILINE):
        for names, source in modules.IMPORT.findall(modules.read_file(name)):
            exported = modules.read_file(source).rpartition("\nexport ")[2]
            assert set(re.findall(r"\w+", names)) <= set(re.findall(r"\w+", exported))
