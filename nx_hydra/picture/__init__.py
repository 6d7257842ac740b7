"""From coordinates to a picture: sectors, branches, and room on the page."""
