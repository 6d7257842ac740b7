"""Keep NumPy's temporary arrays from being handed back to the system after every step."""

import numpy as np


def keep_freed_memory() -> None:
    """Allocate and free one large block, whose pages are never touched.

    glibc keeps freed memory up to twice the largest block that it has seen freed, and returns the
    rest. In a fresh process, every step of a loop over arrays then pays for new pages, which takes
    a third of the time for a picture of 200 nodes. See M_MMAP_THRESHOLD in mallopt(3).
    """
    np.empty(2**23, np.uint8)
