"""A picture from a start: it moves as little as is needed to be about as good as a fresh one."""
