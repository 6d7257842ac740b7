"""Any value as text, for a label, a legend or a page."""

import math
import re
from typing import Any

import numpy as np

# The most characters of a label or a value.
MAX_TEXT = 300
# A label keeps this many digits of a computed number.
SHORT_DIGITS = 4
# A number of up to this many digits was probably written so, and is left whole.
TYPED_DIGITS = 6
# A line may end at a space, after punctuation, or before the capital of a CamelCase name.
BREAK = r" |(?<=[_./:,-])|(?<=[a-z])(?=[A-Z])"


def text(value: Any) -> str:
    """Return any object as a string of bounded length, and a float without its rounding error."""
    if isinstance(value, float | np.float32):
        digits = np.finfo(np.float64 if isinstance(value, float) else np.float32).precision
        value = value if value.is_integer() else float(f"{value:.{digits}g}")
    try:
        result = str(value)
    except Exception:  # a broken __str__ should not cost the user their page
        result = f"<{type(value).__name__}>"
    return shortened(result, MAX_TEXT)


def label_text(value: Any) -> str:
    """Return `text`, with few decimals for a float that has many."""
    if isinstance(value, float | np.floating) and math.isfinite(value):
        value = float(text(value))
        if float(f"{value:.{TYPED_DIGITS}g}") != value:
            decimals = SHORT_DIGITS - 1 - math.floor(math.log10(abs(value)))
            value = round(value, decimals) if decimals > 0 else round(value)
    return text(value)


def shortened(words: str, length: int) -> str:
    """Cut words to a length, and show that they were cut."""
    return words if len(words) <= length else words[: length - 1] + "…"


def in_lines(words: str, width: int, max_lines: int) -> str:
    """Break words into even lines of at most `width` letters, where possible between parts.

    If they need more lines, the last one loses its middle. Long names often differ in their ends.
    """

    def lines(width: int) -> list[str]:
        return re.findall(rf".{{1,{width}}}(?:$|{BREAK})|.{{{width}}}", words)

    if len(words) <= width or "\n" in words:
        return words
    found = lines(width)
    if len(found) <= max_lines:
        longest_part = max(map(len, re.split(BREAK, words)))
        widths = range(max(longest_part, 1) if longest_part <= width else 1, width + 1)
        found = next(some for some in map(lines, widths) if len(some) <= len(found))
    elif len(rest := "".join(found[max_lines - 1 :])) > width:
        found[max_lines - 1 :] = [f"{rest[: width // 2]}…{rest[len(rest) - (width - 1) // 2 :]}"]
    else:
        found[max_lines - 1 :] = [rest]
    return "\n".join(line.strip() for line in found)
