"""Remake the manual's pictures: `make pictures`. It needs Chromium."""

import io
import shutil
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps
from playwright.sync_api import Browser, sync_playwright

import euler_tables as et
from serving import press, running_server, settle

HERE = Path(__file__).parent
WIDTH, HEIGHT = 1200, 850
SCREENS = {
    "check": ("Check", ".outcome"),
    "print": ("Show the first page", "body"),
    "teach": ("Work it out", "body"),
}
"""For each job's first sample: the button to press, and what stands at the top of the picture."""


def save(picture: Image.Image, name: str) -> None:
    framed = ImageOps.expand(picture.convert("RGB"), 1, "grey")
    framed.quantize(32, Image.Quantize.MAXCOVERAGE).save(HERE / f"{name}.png", optimize=True)


def opening() -> Image.Image:
    """The two pages of Euler's table, which end a book of that part alone."""
    et.write_book(pdf := io.BytesIO(), format="pdf", parts=["table"])
    pages = list(pypdfium2.PdfDocument(pdf.getvalue()))[-2:]
    left, right = (page.render(HEIGHT / page.get_height()).to_pil() for page in pages)
    both = Image.new("RGB", (2 * left.width + 1, left.height), "grey")
    both.paste(left)
    both.paste(right, (left.width + 1, 0))
    return both


def screen(browser: Browser, url: str, button: str, top: str) -> Image.Image:
    page = browser.new_page(viewport={"width": WIDTH, "height": HEIGHT})
    page.goto(url)
    settle(page)
    press(page, button)
    page.wait_for_timeout(3000)  # for a picture or a framed document to arrive
    page.mouse.move(0, 0)
    page.evaluate("document.activeElement.blur()")
    page.locator(top).evaluate("part => part.scrollIntoView({behavior: 'instant'})")
    return Image.open(io.BytesIO(page.screenshot()))


save(opening(), "book")
with running_server() as server, sync_playwright() as playwright:
    chromium = playwright.chromium.launch(
        executable_path=shutil.which("chromium"), args=["--disable-lcd-text"]
    )
    for job, view in SCREENS.items():
        save(screen(chromium, f"{server.url}/{job}", *view), job)
