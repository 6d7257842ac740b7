"""Read what a page of the explorer shows."""

import numpy as np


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


def labels(page):
    """Return the middle of each name on the disc, in the window."""
    shown(page)
    box = page.locator("#disc").bounding_box()
    found = page.evaluate("explorer.labels.map((label) => [label.text, label.middle])")
    return {text: (box["x"] + x, box["y"] + y) for text, (x, y) in found}


def open_at(page, fragment):
    page.goto(page.url.partition("#")[0] + fragment)
    page.reload()
    shown(page)


def fragment(page):
    """Return the address without its view."""
    return page.evaluate("location.hash").partition("view=")[0].rstrip("&")
