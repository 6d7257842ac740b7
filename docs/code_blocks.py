"""Find and run the Python examples in the manual, for the tests, the pictures and the site."""

import re


def code_of(text):
    """Return the Python blocks of a piece of Markdown, in order, as one script."""
    return "\n".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL))


def run_code_of(text):
    """Run that script as the main program, and return its variables."""
    names = {"__name__": "__main__"}
    exec(code_of(text), names)
    return names
