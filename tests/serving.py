"""A server of our own, and a browser's page on it."""

import json
import re
import shlex
import subprocess
import sys
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode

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


class Reply(NamedTuple):
    status: int
    headers: dict
    body: bytes

    def json(self):
        return json.loads(self.body)


class Client(NamedTuple):
    """Does what the page's script does, without a browser."""

    port: int

    def ask(self, method, address, fields=None, headers=()):
        headers = {"Content-Type": "application/x-www-form-urlencoded", **dict(headers)}
        with closing(HTTPConnection("127.0.0.1", self.port)) as connection:
            connection.request(method, address, fields and urlencode(fields), headers)
            reply = connection.getresponse()
            return Reply(reply.status, dict(reply.headers), reply.read())

    def start(self, page, fields):
        return self.ask("POST", f"/{page}", fields).json()["url"]

    def done(self, page, fields):
        url = self.start(page, fields)
        while (news := self.ask("GET", url).json())["state"] == "working":
            pass
        return news | {"url": url}

    def file(self, page, fields):
        news = self.done(page, fields)
        assert news["state"] == "done", news
        return self.ask("GET", f"{news['url']}/file").body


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
    for frame in page.frames[1:]:
        # No script runs in our frames, and so axe would pass them unseen.
        frame.wait_for_url("http://*/**")
        with page.context.new_page() as alone:
            alone.goto(frame.url)
            assert_accessible(alone)
    for size in (NARROW, WIDE):
        page.set_viewport_size(size)
        page.evaluate("document.fonts.ready")
        found = Axe().run(page).response["violations"]
        assert not found, [(each["id"], each["nodes"][0]["html"][:200]) for each in found]
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]
