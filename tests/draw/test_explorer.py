"""The explorer in headless Chromium, checked against the Python geometry."""

import os
import shutil

import networkx as nx
import numpy as np
import plain
import pytest
from playwright.sync_api import sync_playwright
from scipy import sparse
from scipy.spatial.distance import pdist

import nx_hydra as nh

G = nx.karate_club_graph()
POS = nh.hydra_plus_layout(G, weight=None)
Z = plain.points(POS)
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"]


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        give_up = pytest.fail if os.environ.get("NX_HYDRA_REQUIRE_BROWSER") else pytest.skip
        give_up("chromium is not on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture
def blank(browser):
    page, faults = browser.new_page(viewport={"width": 900, "height": 700}, has_touch=True), []
    page.on("pageerror", faults.append)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on(
        "request", lambda request: request.url.startswith("http") and faults.append(request.url)
    )
    yield page
    page.close()
    assert not faults


@pytest.fixture
def visit(blank, tmp_path):
    def visit(explorer):
        explorer.save(tmp_path / "page.html")
        blank.goto((tmp_path / "page.html").as_uri())
        shown(blank)
        return blank

    return visit


@pytest.fixture
def page(visit):
    return visit(nh.explore(G, POS, node_color="club"))


def shown(page):
    """Wait for the picture to settle, and return its points."""
    page.wait_for_function("window.explorer && !explorer.waiting")
    return np.reshape(page.evaluate("[...explorer.scene.points]"), (-1, 2))


def pixel(page, point):
    box = page.locator("#disc").bounding_box()
    (x, y), radius = page.evaluate("[explorer.scene.middle, explorer.scene.radius]")
    return box["x"] + x + radius * point[0], box["y"] + y - radius * point[1]


def colour_at(page, point):
    x, y = np.subtract(pixel(page, point), (0, page.locator("#disc").bounding_box()["y"]))
    read = "([x, y]) => [...explorer.painter.screen.getImageData(x - 1, y - 1, 3, 3).data]"
    return np.reshape(page.evaluate(read, [round(x), round(y)]), (9, 4))[:, :3]


def test_a_drag_is_an_isometry_that_follows_the_pointer(page):
    assert np.allclose(shown(page), Z)
    for node, goal in (0, (0.5, -0.3)), (33, (-0.2, 0.6)):
        page.mouse.move(*pixel(page, shown(page)[node]))
        page.mouse.down()
        page.mouse.move(*pixel(page, goal), steps=4)
        page.mouse.up()
        assert np.allclose(shown(page)[node], goal, atol=0.01)
        assert np.allclose(plain.distances(shown(page)), plain.distances(Z))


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
    assert page.inner_text("#tooltip").split("\n") == rows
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
        (sparse.eye(200_001), {}, "200,001 nodes.*at most 200,000"),
        (G, {"node_color": "clubs"}, "node_color='clubs'"),
        (G, {"node_size": [1, 2]}, "node_size has 2 values"),
        (G, {"node_size": "club"}, "node_size of node 0"),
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


def test_the_list_of_a_hub_leads_to_each_neighbour(visit):
    page = visit(nh.explore(nx.DiGraph((0, leaf) for leaf in range(1, 151))))
    page.fill("#search", "0")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="50 more").click()
    assert page.locator("#neighbours li").last.inner_text() == "→ 150"
    page.get_by_role("link", name="150").click()
    assert np.allclose(shown(page)[150], 0)


def test_a_click_keeps_a_zoom_that_shows_the_neighbours(visit):
    page = visit(nh.explore(nx.path_graph(3), {0: (0, 0), 1: (0.2, 0), 2: (0.4, 0)}))
    page.focus("#stage")
    page.keyboard.type("+++")
    page.mouse.click(*pixel(page, shown(page)[1]))
    shown(page)
    assert page.evaluate("explorer.scene.zoom") == pytest.approx(1.25**3)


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
