"""What a reader finds on the pages of a PDF."""

import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

import pdfplumber


@dataclass
class Page:
    # In the order of drawing, and without spaces, since a wrapped name has none where its line ends.
    letters: str
    smallest_type: float

    def count(self, words: str) -> int:
        return self.letters.count(without_spaces(words))


def without_spaces(words: str) -> str:
    """And with each ligature as its letters."""
    return re.sub(r"\s", "", unicodedata.normalize("NFKC", words))


def pages(path: Path) -> list[Page]:
    """Those that have anything but their number."""
    found = []
    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            letters = without_spaces("".join(letter["text"] for letter in page.chars))
            if re.sub(r"Page\d+of\d+", "", letters):
                found.append(Page(letters, min(letter["size"] for letter in page.chars)))
    return found
