"""A server of our own, and a browser's page on it."""

import re
import shlex
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from axe_playwright_python.sync_playwright import Axe

WIDE, NARROW = {"width": 1280, "height": 900}, {"width": 360, "height": 740}


class Server(NamedTuple):
    url: str
    process: subprocess.Popen

    @property
    def port(self):
        return int(self.url.rpartition(":")[2])


@contextmanager
def running_server(**options):
    command = [sys.executable, "-m", "euler_tables", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, **options) as process:
        try:
            yield Server(re.search(r"http://[\d.:]+", process.stderr.readline())[0], process)
        finally:
            process.terminate()


def settle(page):
    """Wait until no job is under way."""
    page.locator("#working").wait_for(state="hidden")


def press(page, button):
    page.get_by_role("button", name=button, exact=True).click()
    settle(page)


def downloaded(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button, exact=True).click()
    settle(page)
    download.value.save_as(path := Path("downloads") / download.value.suggested_filename)
    return path


def shown_command(page):
    """Its words after euler-tables."""
    return shlex.split(page.locator("#command").inner_text())[1:]


def assert_accessible(page):
    """By axe, on a desk and on a telephone; where, too, nothing may run off the side."""
    for size in (NARROW, WIDE):
        page.set_viewport_size(size)
        for frame in page.frames[1:]:
            frame.evaluate(Axe().axe_script)
        found = Axe().run(page).response["violations"]
        assert [(each["id"], each["nodes"][0]["html"][:200]) for each in found] == []
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]
