"""From a file's bytes to its text."""

import json

from bs4 import UnicodeDammit


def decoded(content: bytes) -> tuple[str, bool]:
    """The text, and whether the bytes were Unicode. Any others are read as Western letters.

    The library takes the first encoding that fits. Those that rank encodings by how much the text looks like prose
    are no use for tables: they garble valid UTF-8 that is rich in signs such as − or ≥.
    """
    found = UnicodeDammit(content or b"\n", user_encodings=[json.detect_encoding(content), "cp1252", "latin-1"])
    return str(found.unicode_markup), str(found.original_encoding).startswith("utf")
