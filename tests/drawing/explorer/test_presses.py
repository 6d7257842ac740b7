"""A press acts once, on what the reader saw, and the wheel is given back to a notebook."""

import networkx as nx
import pytest
from browsing import fragment, open_at, pixel, shown

import nx_hydra as nh

pytestmark = pytest.mark.usefixtures("_animated")

STAR = nx.relabel_nodes(nx.star_graph(130), "n{}".format)
nx.set_node_attributes(STAR, {node: "ab"[k % 2] for k, node in enumerate(STAR)}, "side")


@pytest.fixture(params=["mouse", "touch"])
def press_twice(request, blank):
    def press_twice(control):
        control.scroll_into_view_if_needed()
        box = control.bounding_box()
        press = blank.mouse.click if request.param == "mouse" else blank.touchscreen.tap
        for _ in range(2):
            press(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        shown(blank)

    return press_twice


@pytest.mark.parametrize(
    ("start", "control", "end"),
    [
        ("#node=n0", "#neighbours a >> nth=0", "#node=n1"),
        ("#node=n0", "#neighbours button", "#node=n0"),
        ("#", "#legend button >> nth=1", "#only=b"),
    ],
)
def test_a_double_click_on_a_control_acts_once(visit, press_twice, start, control, end):
    page = visit(nh.explore(STAR, node_color="side"))
    open_at(page, start)
    press_twice(page.locator(control))
    assert fragment(page) == end


def test_a_double_click_on_a_search_result_chooses_it(visit, press_twice):
    page = visit(nh.explore(STAR))
    page.fill("#search", "n12")
    press_twice(page.locator("#matches li").nth(3))
    assert fragment(page) == "#node=n122"


def test_a_tap_does_not_land_on_the_list_that_it_opens(visit):
    pos = {"hub": (0, 0.5)} | {
        f"a neighbour with the long name {k}": (k / 40, 0) for k in range(30)
    }
    G = nx.star_graph(list(pos))
    page = visit(nh.explore(G, pos))
    middle, radius = pixel(page, (0, 0)), page.evaluate("explorer.scene.radius")
    open_at(page, "#node=hub")
    link = page.locator("#neighbours a").first.bounding_box()
    x, y = link["x"] + 5, link["y"] + 5
    pos["hub"] = (x - middle[0]) / radius, (middle[1] - y) / radius
    page = visit(nh.explore(G, pos))
    page.eval_on_selector("#ranking", "panel => { panel.hidden = true; }")  # It lies there too.
    page.touchscreen.tap(x, y)
    shown(page)
    assert fragment(page) == "#node=hub"


def test_a_notebook_scrolls_on_once_the_disc_can_zoom_out_no_further(blank):
    blank.set_content(f"{nh.explore(STAR)._repr_html_()}<div style='height: 3000px'></div>")
    frame = blank.frames[1]
    shown(frame)
    blank.mouse.click(200, 300)
    blank.mouse.wheel(0, -100)
    frame.wait_for_function("explorer.scene.zoom > 1")
    blank.mouse.wheel(0, 200)
    frame.wait_for_function("explorer.scene.zoom === 1")
    assert blank.evaluate("scrollY") == 0
    for _ in range(3):
        blank.mouse.wheel(0, 50)
        blank.wait_for_timeout(300)
    assert blank.evaluate("scrollY") > 0
