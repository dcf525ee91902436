"""Not a test: draws assets/phone.png from the simulated sample. Its argument is the program."""

import io
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Literal

from desk import Desk
from PIL import Image
from playwright.sync_api import Browser, sync_playwright

WIDTH, HEIGHT, GAP = 360, 700, 16


def screen(browser: Browser, page_file: Path, scheme: Literal["light", "dark"], taps: list[str]) -> Image.Image:
    page = browser.new_page(viewport={"width": WIDTH, "height": HEIGHT}, color_scheme=scheme)
    page.goto(page_file.as_uri())
    for words in taps:
        page.locator("summary").get_by_text(words, exact=True).click()
    return Image.open(io.BytesIO(page.screenshot()))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        roster = Desk([Path(sys.argv[1]).resolve(), "--demo"], Path(folder)).export("roster.html", "roster")
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        screens = [
            screen(browser, roster, "light", []),
            screen(browser, roster, "dark", ["Cardiothoracic", "Amber Auk"]),
        ]
    picture = Image.new("RGB", (2 * WIDTH + 3 * GAP, HEIGHT + 2 * GAP), "#8a9099")
    for place, own in enumerate(screens):
        picture.paste(own, (GAP + place * (WIDTH + GAP), GAP))
    picture.save(Desk.PROJECT / "assets/phone.png", optimize=True)


if __name__ == "__main__":
    main()
