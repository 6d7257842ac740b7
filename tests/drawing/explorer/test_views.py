"""The explorer keeps in view what was asked for: after links, zooms and filters, and on phones."""

import networkx as nx
import numpy as np
import pytest
from browsing import colour_at, fragment, labels, open_at, pixel, shown
from scipy.spatial.distance import pdist

import nx_hydra as nh

NOVEL = nx.Graph(nx.les_miserables_graph().edges)


def pixels(page):
    shown(page)
    return np.reshape(page.evaluate("[...explorer.scene.pixels]"), (-1, 2))


def zoom(page, point, amount):
    before = page.evaluate("explorer.scene.zoom")
    page.mouse.move(*pixel(page, point))
    page.mouse.wheel(0, -amount)
    page.wait_for_function("(before) => explorer.scene.zoom !== before", arg=before)
    shown(page)


@pytest.mark.parametrize("device", ["mouse", "touch"])
@pytest.mark.usefixtures("_animated")
def test_the_second_half_of_a_double_click_changes_nothing(visit, device):
    page = visit(nh.explore(NOVEL))
    press, (x, y) = (
        page.mouse.click if device == "mouse" else page.touchscreen.tap,
        labels(page)["Myriel"],
    )
    press(x, y)
    page.wait_for_timeout(150)
    press(x + 2, y)
    assert np.allclose(shown(page)[list(NOVEL).index("Myriel")], 0)
    assert page.evaluate("history.state.depth") == 1


@pytest.mark.usefixtures("_animated")
def test_an_address_holds_the_view_and_moving_adds_no_step(visit):
    page = visit(nh.explore(NOVEL))
    for name in "Napoleon", "Judge", "Zephine", "Joly":
        page.keyboard.type(f"/{name}\n")
        shown(page)
    length = page.evaluate("history.length")
    page.keyboard.press("ArrowLeft")
    zoom(page, (0.3, 0.2), 500)
    page.wait_for_function("location.hash === explorer.fragment")
    sent = pixels(page)
    assert page.evaluate("history.length") == length
    page.reload()
    assert np.allclose(pixels(page), sent, atol=2)
    page.keyboard.type("/Cosette\n")
    page.go_back()
    assert np.allclose(pixels(page), sent, atol=2)


def test_a_view_next_to_the_rim_survives_the_address(visit):
    pos = {node: (1 - 1e-9, node * 1e-9) for node in range(3)}
    page = visit(nh.explore(nx.path_graph(3), pos))
    page.keyboard.type("/1\n")
    page.keyboard.press("Escape")
    sent = pixels(page)
    page.reload()
    assert np.allclose(pixels(page), sent, atol=1)


def test_links_lead_to_their_nodes_under_the_same_filter(visit):
    G = nx.balanced_tree(2, 3)
    page = visit(nh.explore(G, node_color=["even", "odd"] * 7 + ["even"]))
    open_at(page, "#node=5&only=even")
    links = page.locator("#neighbours a, #trail a").all()
    assert {link.inner_text(): link.get_attribute("href") for link in links} == {
        str(node): f"#node={node}&only=even" for node in (0, 2, 5, 12)
    }
    assert page.inner_text("#neighbours summary") == "Neighbours (2 of 3)"


def test_long_names_are_whole_where_there_is_room_and_equal_ones_differ(visit):
    stem = "test_current_flow_betweenness_centrality"
    names = ["tests", f"{stem}.py", f"{stem}_subset.py", "README", "README"]
    page = visit(nh.explore(nx.star_graph(4), labels=names))
    open_at(page, "#node=0")
    assert set(labels(page)) == set(names)
    assert len(set(page.locator("#neighbours li").all_inner_texts())) == 4
    for item in page.locator("#neighbours li").all():
        assert item.evaluate("(item) => item.scrollWidth <= item.clientWidth")


@pytest.mark.usefixtures("_animated")
def test_neighbours_chosen_under_a_zoom_stay_apart_without_it(visit):
    page = visit(nh.explore(NOVEL))
    zoom(page, (0, 0), 1500)
    page.keyboard.type("/Myriel\n")
    assert set(NOVEL["Myriel"]) <= set(labels(page))
    page.keyboard.type("-" * 15)
    places = [list(NOVEL).index(name) for name in NOVEL["Myriel"]]
    assert pdist(pixels(page)[places]).min() > 20


def test_a_zoom_on_the_ring_of_a_hub_names_the_neighbours_in_view(visit):
    page = visit(nh.explore(nx.star_graph(900)))
    open_at(page, "#node=0")
    zoom(page, shown(page)[850] * 1.02, 1500)
    nearest = np.linalg.norm(pixels(page) - pixels(page)[850], axis=1).argsort()[:5]
    assert set(map(str, nearest)) <= set(labels(page))


@pytest.mark.usefixtures("_animated")
def test_a_small_category_comes_into_view_and_is_counted(visit):
    G = nx.balanced_tree(3, 6)
    family = [121, *G[121]]
    page = visit(nh.explore(G, node_color=["few" if node in family else "many" for node in G]))
    whole = pixels(page)
    page.get_by_role("button", name="few", exact=True).click()
    assert pdist(pixels(page)[family]).min() > 40
    assert set(labels(page)) == set(map(str, family))
    assert page.inner_text("#counts") == "5 of 1,093 nodes, 4 of 1,092 edges"
    page.get_by_role("button", name="few", exact=True).click()
    assert np.allclose(pixels(page), whole)


def test_a_category_without_a_colour_of_its_own_can_be_picked(visit):
    G = nx.path_graph(160)
    nx.set_node_attributes(G, {node: node // 2 for node in G}, "group")
    page = visit(nh.explore(G, node_color="group"))
    page.get_by_role("button", name="75", exact=True).click()
    page.reload()
    assert fragment(page) == "#only=75"
    assert set(labels(page)) == {"150", "151"}


def test_enter_chooses_the_lit_neighbour_after_a_button(visit):
    page = visit(nh.explore(NOVEL))
    page.keyboard.type("/Napoleon\n/Cosette\n")
    page.focus("#back")
    page.keyboard.type("\n")
    page.wait_for_function("location.hash.startsWith('#node=Napoleon')")
    page.keyboard.type("n\n")
    assert fragment(page) == "#node=Myriel"


@pytest.mark.parametrize(("width", "height"), [(390, 750), (800, 360)])
def test_on_a_phone_the_disc_is_large_and_free_and_controls_fit_a_finger(browser, width, height):
    page = browser.new_page(
        viewport={"width": width, "height": height}, has_touch=True, is_mobile=True
    )
    G = nx.karate_club_graph()
    nx.set_node_attributes(G, {0: {f"fact {k}": "some words" for k in range(20)}})
    page.set_content(nh.explore(G, node_color="club", weight=None)._page)
    page.fill("#search", "0")
    page.press("#search", "Enter")
    shown(page)
    assert 2 * page.evaluate("explorer.scene.radius") > 0.9 * min(width, height)
    for control in page.locator("header :is(input, select, button), summary:visible").all():
        assert control.bounding_box()["height"] >= 44
    for _ in "folded", "open":
        assert (
            page.evaluate("([x, y]) => document.elementFromPoint(x, y).id", pixel(page, (0, 0)))
            == "disc"
        )
        page.tap("#attributes summary")
    page.close()


@pytest.mark.parametrize(
    ("typed", "name"),
    [("lodz", "Łódź"), ("soren", "Søren"), ("strasse", "Straße"), ("thor", "Þór"), ("ŁÓD", "Lodz")],
)
def test_the_search_needs_no_special_letters(visit, typed, name):
    page = visit(nh.explore(nx.path_graph([name, "other"])))
    page.fill("#search", typed)
    assert page.locator("#matches li").all_inner_texts() == [name]


@pytest.mark.parametrize("root", [None, 0])
def test_a_trail_follows_the_arrows_around_a_cycle(visit, root):
    G = nx.bfs_tree(nx.balanced_tree(2, 5), 0)
    G.add_edge(31, 0)
    page = visit(nh.explore(G, root=root))
    open_at(page, "#node=31")
    assert page.inner_text("#trail") == "0 → 1 → 3 → 7 → 15 → 31"


def test_a_dense_community_stays_grey_under_a_zoom(visit):
    G = nx.complete_graph(250)
    pos = nx.random_layout(G, seed=0)
    page = visit(nh.explore(G, {node: p / 20 for node, p in pos.items()}, labels={}, node_size=0))
    zoom(page, (0.025, 0.025), 1500)
    assert np.median(colour_at(page, (0.025, 0.025))) > 100  # the text is at 26 to 48


def test_small_dots_have_their_colours_without_reading_pixels(blank, visit):
    blank.add_init_script("CanvasRenderingContext2D.prototype.getImageData = null")
    colours = ["hsl(120 100% 50%)", "rgb(10 20 30 / 0.4)", "oklch(100% 0 0)"]
    page = visit(nh.explore(nx.empty_graph(3), node_color=colours))
    channels = page.evaluate("[...new Uint8Array(explorer.painter.packedPalette.buffer)]")
    assert channels[:12] == [0, 255, 0, 255, 10, 20, 30, 102, 255, 255, 255, 255]


def test_a_page_that_loads_hidden_starts_when_it_shows(blank):
    blank.set_content(
        f"<div hidden>{nh.explore(nx.karate_club_graph(), node_color='club')._repr_html_()}</div>"
    )
    (frame,) = blank.main_frame.child_frames
    blank.evaluate("document.querySelector('[hidden]').hidden = false")
    frame.wait_for_function("explorer.labels.length > 0")
    assert frame.get_by_role("button", name="Officer").is_visible()


@pytest.mark.parametrize(
    ("scheme", "cmap"), [("dark", None), ("dark", "magma"), ("light", "Blues")]
)
def test_the_low_end_of_a_colour_map_shows_on_the_disc(visit, scheme, cmap):
    pos = {0: (0, 0), 1: (0.5, 0)}
    page = visit(nh.explore(nx.empty_graph(2), pos, node_color=[0.0, 9.5], cmap=cmap, labels={}))
    page.emulate_media(color_scheme=scheme)
    page.wait_for_timeout(100)
    shown(page)
    difference = colour_at(page, pos[0]).mean() - colour_at(page, (0, 0.5)).mean()
    assert abs(difference) > (50 if scheme == "dark" else 15)


def test_the_hub_of_a_picked_category_is_named_in_a_crowd(visit):
    G = nx.star_graph(["hub", *(f"leaf number {k}" for k in range(99))])
    grid = [(x / 25, y / 25) for x in range(-5, 5) for y in range(-5, 5)]
    pos = dict(zip(G, sorted(grid, key=np.linalg.norm), strict=True))
    pos |= {"left": (-0.8, 0), "right": (0.8, 0), "other": (0, 0.9)}
    G.add_nodes_from(pos, side="picked")
    G.nodes["other"]["side"] = "not"
    page = visit(nh.explore(G, pos, node_color="side"))
    open_at(page, "#only=picked")
    assert "hub" in labels(page)
