"""The explorer in headless Chromium, checked against the Python geometry."""

import networkx as nx
import numpy as np
import plain
import pytest
from browsing import colour_at, fragment, labels, open_at, pixel, shown
from scipy import sparse
from scipy.spatial.distance import pdist

import nx_hydra as nh

G = nx.karate_club_graph()
POS = nh.hydra_plus_layout(G, weight=None)
Z = plain.points(POS)


@pytest.fixture
def page(visit):
    return visit(nh.explore(G, POS, node_color="club"))


def test_a_drag_is_an_isometry_that_follows_the_pointer(page):
    assert np.allclose(shown(page), Z)
    for node, goal in (0, (0.5, -0.3)), (33, (-0.2, 0.6)):
        page.mouse.move(*pixel(page, shown(page)[node]))
        page.mouse.down()
        page.mouse.move(*pixel(page, goal), steps=4)
        page.mouse.up()
        assert np.allclose(shown(page)[node], goal, atol=0.01)
        assert np.allclose(plain.distances(shown(page)), plain.distances(Z))


@pytest.mark.usefixtures("_animated")
def test_a_click_recentres_and_reset_returns(page):
    page.mouse.click(*pixel(page, Z[16]))
    assert np.allclose(shown(page)[16], 0)
    page.keyboard.press("Escape")  # which takes the lens away, and leaves the view
    assert np.allclose(shown(page), nh.recenter(Z, 16))
    page.click("#reset")
    assert np.allclose(shown(page), Z)


def test_edges_are_painted_along_their_geodesics(visit):
    pos = {0: (0.9, 0.1), 1: (0.6, 0.7), 2: (-0.8, 0.4), 3: (0.85, -0.3)}
    graph = nx.Graph([(0, 1), (1, 2), (2, 3), (0, 3)])
    page = visit(nh.explore(graph, pos, labels={}))
    for u, v in graph.edges:
        assert colour_at(page, nh.geodesic(pos[u], pos[v], 3)[1]).min() < 215
        assert colour_at(page, np.add(pos[u], pos[v]) / 2).min() > 235 or (u, v) == (2, 3)


def test_hovering_shows_attributes_and_lights_neighbours(page):
    before = {node: colour_at(page, Z[node])[4] for node in (5, 33)}
    page.mouse.move(*pixel(page, Z[16]))
    shown(page)
    assert page.inner_text("#tooltip").split("\n") == ["16", "club: Mr. Hi", "neighbours: 2"]
    assert np.array_equal(colour_at(page, Z[5])[4], before[5])
    assert colour_at(page, Z[33])[4].sum() > before[33].sum()


def test_search_centres_the_match(page):
    page.fill("#search", "3")
    assert page.locator("#matches li").all_inner_texts()[:2] == ["3", "30"]
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    assert np.allclose(shown(page)[30], 0)


def test_the_wheel_zooms_around_the_pointer(page):
    before = pixel(page, Z[5])
    page.mouse.move(*before)
    page.mouse.wheel(0, -400)
    page.wait_for_function("explorer.scene.zoom > 2")
    assert np.allclose(pixel(page, shown(page)[5]), before, atol=2)


def test_the_keyboard_moves_and_walks_to_neighbours(page):
    page.focus("#stage")
    page.keyboard.press("ArrowRight")
    assert np.allclose(shown(page), nh.recenter(np.vstack([Z, (0.08, 0)]), -1)[:-1])
    page.keyboard.type("/16\nn\n")
    assert any(np.allclose(shown(page)[neighbour], 0) for neighbour in G[16])


@pytest.mark.usefixtures("_animated")
def test_touch_drags_pinches_and_taps(page):
    session = page.context.new_cdp_session(page)

    def touch(*steps):
        for kind, points in zip(("touchStart", "touchMove", "touchEnd"), (*steps, []), strict=True):
            fingers = [dict(zip("xy", pixel(page, point), strict=True)) for point in points]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})

    touch([Z[0]], [(0.4, -0.4)])
    assert np.allclose(shown(page)[0], (0.4, -0.4), atol=0.01)
    page.touchscreen.tap(*pixel(page, shown(page)[2]))
    assert np.allclose(shown(page)[2], 0)
    touch([(-0.2, 0), (0.2, 0)], [(-0.4, 0), (0.4, 0)])
    assert page.evaluate("explorer.scene.zoom") == pytest.approx(2, rel=0.05)


def test_long_dragging_builds_up_no_error(page):
    page.evaluate("""() => {
      for (let k = 0; k < 200000; k++) {
        const [p, q] = [k, k * k].map((t) => [0.7 * Math.cos(t), 0.7 * Math.sin(1.3 * t)]);
        explorer.scene.look(explorer.scene.view.dragged(p, q));
      }
      explorer.moved();
    }""")
    assert np.allclose(plain.distances(shown(page)), plain.distances(Z), atol=1e-9)


def test_the_legend_follows_the_chosen_attribute(visit):
    H = G.copy()
    nx.set_node_attributes(H, {node: np.float32(node / 2) for node in H}, "half")
    page = visit(nh.explore(H, POS, node_color="club"))
    assert page.inner_text("#legend").split("\n") == ["club", "Mr. Hi", "Officer"]
    page.select_option("#colour", label="half")
    assert page.inner_text("#legend").split("\n") == ["half", "0 to 16.5"]


def test_markup_and_odd_values_stay_text(visit):
    class Broken:
        def __str__(self):
            raise RuntimeError

    markup = "</script><img src=x onerror=alert(1)><!-- $data שלום 東京"
    H = nx.path_graph([markup, "\ud800", (1, 2)])
    H.nodes[markup].update({markup: markup, "nan": np.nan, 3: np.int8(4), "odd": Broken()})
    page = visit(nh.explore(H, node_color=markup))
    page.fill("#search", "東京")
    page.keyboard.press("Enter")
    shown(page)
    rows = [markup, f"{markup}: {markup}", "nan: nan", "3: 4", "odd: <Broken>", "neighbours: 1"]
    assert page.inner_text("#attributes").split("\n") == rows
    assert page.locator("img").count() == 0


def test_explorers_share_a_notebook_without_touching_each_other(blank):
    blank.set_content(2 * nh.explore(G, POS)._repr_html_() + nh.explore([])._repr_html_())
    first, second, empty = blank.main_frame.child_frames
    first.fill("#search", "16")
    first.press("#search", "Enter")
    assert np.allclose(shown(first)[16], 0)
    for frame, expected in (second, Z), (empty, Z[:0]):
        frame.frame_element().scroll_into_view_if_needed()
        assert np.allclose(shown(frame), expected)


@pytest.mark.parametrize(
    ("graph", "options", "message"),
    [
        (sparse.eye(200_001), {}, r"200,001 nodes.*at most 200,000.*nx_hydra\.draw\.$"),
        (G, {"node_color": "clubs"}, "node_color='clubs'"),
        (G, {"node_size": [1, 2]}, "node_size has 2 values"),
        (G, {"node_size": "club"}, "node_size of node 0"),
        (G, {"width": {(0, 1): -1}}, r"width of edge \(0, 1\) is -1"),
        (G, {"edge_color": "weights"}, "edge_color='weights'"),
        (G, {"pos": POS, "root": "x"}, "root 'x' is not in the graph"),
        (G, {"pos": {0: (0, 0)}}, "node 1 has no position"),
    ],
)
def test_a_refusal_names_its_cause(graph, options, message):
    with pytest.raises(ValueError, match=message):
        nh.explore(graph, **options)


def test_neighbours_in_one_spot_are_spread_out_to_be_clicked(visit):
    pos = {0: (0.1, 0.1)} | {leaf: (0.1 + 1e-6 * leaf, 0.1) for leaf in range(1, 13)}
    page = visit(nh.explore(nx.star_graph(12), pos))
    page.fill("#search", "0")
    page.keyboard.press("Enter")
    shown(page)
    pixels = np.reshape(page.evaluate("[...explorer.scene.pixels]"), (-1, 2))
    assert pdist(pixels).min() > 20
    page.locator("#disc").click(position=dict(zip("xy", pixels[7], strict=True)))
    assert page.evaluate("explorer.state.node") == 7


@pytest.mark.usefixtures("_animated")
def test_the_list_of_a_hub_leads_to_each_neighbour(visit):
    page = visit(nh.explore(nx.DiGraph((0, leaf) for leaf in range(1, 151))))
    page.fill("#search", "0")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="50 more").click()
    assert page.locator("#neighbours li").last.inner_text() == "→ 150"
    page.get_by_role("link", name="150").click()
    assert np.allclose(shown(page)[150], 0)


def test_a_click_keeps_a_zoom_that_shows_the_neighbours(visit):
    page = visit(nh.explore(nx.path_graph(3), {0: (0, 0), 1: (0.2, 0), 2: (0.4, 0)}))
    page.focus("#stage")
    page.keyboard.type("++")
    page.mouse.click(*pixel(page, shown(page)[1]))
    shown(page)
    assert page.evaluate("explorer.scene.zoom") == pytest.approx(1.25**2)


def test_in_a_notebook_the_wheel_zooms_only_after_a_click(blank):
    blank.set_content(nh.explore(G, POS, height=500)._repr_html_() + "<p style='height: 2000px'>")
    (frame,) = blank.main_frame.child_frames
    shown(frame)
    blank.mouse.move(60, 300)
    blank.mouse.wheel(0, 50)
    blank.wait_for_function("scrollY > 0")
    blank.mouse.click(60, 300)
    blank.mouse.wheel(0, -200)
    frame.wait_for_function("explorer.scene.zoom > 1")
    assert blank.evaluate("scrollY") > 0


def test_without_scripts_a_line_explains_the_blank(browser):
    page = browser.new_page(java_script_enabled=False)
    page.set_content(nh.explore(G, POS)._page)
    assert "JavaScript" in page.inner_text("body")
    page.close()


def test_a_dark_system_gets_a_dark_disc(page):
    page.emulate_media(color_scheme="dark")
    page.wait_for_function("explorer.painter.scheme.page !== '#ffffff'")
    shown(page)
    assert colour_at(page, (0, -0.98)).max() < 60


def test_only_a_directed_edge_has_an_arrowhead(visit):
    pos, darkness = {0: (-0.5, 0), 1: (0.5, 0)}, []
    for kind in nx.Graph, nx.DiGraph:
        page = visit(nh.explore(kind([(0, 1)]), pos, labels={}, node_size=1))
        darkness.append([-colour_at(page, (x, 0)).sum() for x in (-0.475, 0.475)])
    assert np.diff(darkness, axis=0)[0, 0] == 0 < np.diff(darkness, axis=0)[0, 1]


@pytest.mark.parametrize("as_dict", [False, True])
def test_categories_that_look_like_colours_get_a_legend(visit, as_dict):
    H, kinds = nx.path_graph(3), {0: "C1", 1: "C11", 2: "none"}
    nx.set_node_attributes(H, kinds, "kind")
    page = visit(nh.explore(H, node_color=kinds if as_dict else "kind", title="<b>R&D</b>"))
    assert page.inner_text("#legend").split("\n")[1:] == list(kinds.values())
    assert page.title() == page.inner_text("h1") == "<b>R&D</b>"


TREE = nx.relabel_nodes(nx.balanced_tree(3, 5), "n{}".format)


@pytest.mark.usefixtures("_animated")
def test_a_name_stays_under_the_pointer_and_chooses_its_node(visit):
    page = visit(nh.explore(TREE))
    for name in "n1", "n4", "n13":
        before = labels(page)
        page.mouse.move(*before[name])
        assert labels(page) == before
        page.mouse.click(*before[name])
        assert fragment(page) == f"#node={name}"
    page.go_back()
    page.click("#back")
    page.wait_for_function("location.hash.split('&')[0] === '#node=n1'")
    assert np.allclose(shown(page)[1], 0)
    page.go_back()
    assert np.allclose(shown(page), plain.points(nh.hyperbolic_layout(TREE)))


def test_the_lens_keeps_the_order_of_all_nodes_around_the_middle(visit):
    pos = nh.hyperbolic_layout(TREE)
    page = visit(nh.explore(TREE, pos))
    open_at(page, "#node=n5")
    moved, true = (
        np.delete(points @ (1, 1j), 5)
        for points in (shown(page), nh.recenter(plain.points(pos), 5))
    )
    around = moved[np.angle(true).argsort()]
    assert np.angle(np.roll(around, -1) / around).min() > -1e-6
    assert np.diff(abs(moved[abs(true).argsort()])).min() > -1e-6


def test_every_neighbour_of_a_hub_is_named_where_there_is_room(visit):
    hub = nx.relabel_nodes(nx.barabasi_albert_graph(900, 1, seed=2), "n{}".format)
    hub.add_edges_from(("n800", f"n{k}") for k in range(700, 780))
    page = visit(nh.explore(hub))
    page.set_viewport_size({"width": 1400, "height": 1000})  # a ring with 14 pixels for each name
    open_at(page, "#node=n800")
    assert set(hub["n800"]) <= set(labels(page))


@pytest.mark.usefixtures("_animated")
def test_a_path_by_keyboard_mouse_and_touch(visit):
    page = visit(nh.explore(TREE))
    page.keyboard.type("/n130\np/n360\n")
    path = nx.shortest_path(TREE, "n130", "n360")
    assert fragment(page) == "#node=n130&to=n360"
    assert page.locator("#trail a").all_inner_texts() == path
    assert set(labels(page)) == set(path)
    page.locator("#trail").get_by_text("n0", exact=True).click(modifiers=["Shift"])
    assert fragment(page) == "#node=n130&to=n0"
    page.tap("#path")
    page.touchscreen.tap(*labels(page)["n4"])
    assert fragment(page) == "#node=n130&to=n4"


@pytest.mark.parametrize(
    ("ends", "words"),
    [
        ("node=a&to=d", "3 steps: a → b → c → d"),
        ("node=e&to=a", "1 step, ignoring arrows: e ← a"),
        ("node=a&to=z", "No path joins a and z"),
    ],
)
def test_a_path_follows_arrows_if_it_can(visit, ends, words):
    page = visit(nh.explore(nx.DiGraph(["ab", "bc", "cd", "da", "ae", "zy"])))
    open_at(page, f"#{ends}")
    assert page.inner_text("#trail") == words


@pytest.mark.parametrize(
    ("graph", "options", "root"),
    [
        (TREE, {}, "n0"),
        (nx.bfs_tree(TREE, "n7"), {}, "n7"),
        (nx.bfs_tree(TREE, "n7").reverse(), {}, "n7"),
        (TREE, {"root": "n2", "pos": nh.hyperbolic_layout(TREE)}, "n2"),
    ],
)
def test_a_hierarchy_shows_the_way_back_to_its_root(visit, graph, options, root):
    page = visit(nh.explore(graph, **options))
    open_at(page, "#node=n130")
    way = nx.shortest_path(TREE, root, "n130")
    assert page.locator("#trail a").all_inner_texts() == way
    page.keyboard.press("u")
    assert fragment(page) == f"#node={way[-2]}"


def test_a_social_network_has_no_root(page):
    open_at(page, "#node=16")
    assert not page.inner_text("#trail")


def test_any_name_survives_the_address(visit):
    nodes = ["<img src=x> & #=+%", 1, "1", "1~2", "", "\ud800", "東京"]
    page = visit(nh.explore(nx.path_graph(nodes)))
    for number in range(len(nodes)):
        page.evaluate("(node) => explorer.choose(node)", number)
        page.reload()
        assert np.allclose(shown(page)[number], 0)
    assert page.locator("img").count() == 0


@pytest.mark.parametrize(
    "address",
    [
        "#node=nobody",
        "#to=3",
        "#node=%E0%A4&only=x&colour=y",
        "#&=",
        "#view=1,0,0,1,0,0",
        "#view=0.5,,0,1,0,0",
        "#view=0.5,0,NaN,1,0,0",
        "#view=0.5,0,0,-1,0,0",
        "#view=0.5,0",
    ],
)
def test_an_address_that_names_nothing_is_ignored(page, address):
    open_at(page, address)
    assert np.allclose(shown(page), Z)


@pytest.mark.usefixtures("_animated")
def test_in_a_notebook_back_leaves_the_history_alone(blank):
    blank.set_content(nh.explore(G, POS)._repr_html_())
    (frame,), length = blank.main_frame.child_frames, blank.evaluate("history.length")
    for node in "16", "25":
        frame.fill("#search", node)
        frame.press("#search", "Enter")
    frame.click("#neighbours a >> nth=0")
    frame.click("#back")
    blank.keyboard.press("Backspace")
    assert np.allclose(shown(frame)[16], 0)
    assert blank.evaluate("history.length") == length


def test_the_legend_shows_one_category_and_a_link_keeps_it(page):
    officers = {str(node) for node, club in G.nodes("club") if club == "Officer"}
    page.get_by_role("button", name="Officer", exact=True).click()
    page.reload()
    assert set() < set(labels(page)) <= officers
    assert page.evaluate("explorer.scene.edgesShown") == G.subgraph(map(int, officers)).size()
    page.get_by_role("button", name="Officer", exact=True).click()
    assert set(labels(page)) - officers


def test_the_search_counts_its_matches_and_tells_equal_names_apart(visit):
    names = {node: "README" if TREE.degree[node] == 1 else node for node in TREE}
    page = visit(nh.explore(TREE, labels=names))
    page.keyboard.type("/readme")
    assert page.inner_text("#found") == "243 matches"
    for _ in range(40):
        page.keyboard.press("ArrowDown")
    rows = page.locator("#matches li").all_inner_texts()
    assert len(set(rows)) == len(rows) > 40


def test_edges_have_their_widths_and_colours(visit):
    pos = {0: (-0.6, 0), 1: (0, 0), 2: (0.6, 0)}
    graph = nx.MultiGraph([(0, 1, {"kind": "x"}), (1, 2, {"kind": "x"}), (1, 2, {"kind": "y"})])
    style = {"edge_color": "kind", "edge_cmap": {"x": "red", "y": "blue"}}
    widths = {(1, 0): 0.5, (1, 2, 0): 1, (1, 2, 1): 8}
    page = visit(nh.explore(graph, pos, labels={}, width=widths, **style))
    thin, wide = colour_at(page, (-0.3, 0)), colour_at(page, (0.3, 0))
    assert (wide @ (-1, 0, 1)).min() > 150
    assert (thin @ (1, 0, -1)).max() > 30 > (thin @ (1, 0, -1)).min()
    page.get_by_role("button", name="x", exact=True).click()
    shown(page)
    # The pair's edge of this category shows, in its own width, though the other one is wider.
    assert (colour_at(page, (0.3, 0)) @ (1, 0, -1)).max() > 100
    assert page.evaluate("[...explorer.scene.widths]") == [0.75, 1.5]
    page.get_by_role("button", name="y", exact=True).click()
    assert page.inner_text("#counts") == "3 nodes, 1 of 3 edges"


def test_colours_that_only_a_browser_knows_are_used(visit):
    page = visit(nh.explore(nx.empty_graph(1), {0: (0, 0)}, node_color=["hsl(120 100% 50%)"]))
    assert colour_at(page, (0, 0))[4].tolist() == [0, 255, 0]


def test_on_a_phone_the_legend_starts_closed(page):
    page.set_viewport_size({"width": 390, "height": 700})
    page.reload()
    assert page.get_by_role("button", name="Officer", exact=True).is_hidden()
    page.tap("#legend summary")
    assert page.get_by_role("button", name="Officer", exact=True).is_visible()
