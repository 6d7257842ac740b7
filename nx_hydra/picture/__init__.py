"""From a network to a picture: four ways to draw, the choice among them, and the page."""
