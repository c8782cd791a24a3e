"""For try-wheel: start the given command's page, fetch all of it, download a table, and stop it."""

import json
import re
import signal
import subprocess
import sys
import time
from urllib.parse import urlencode, urljoin
from urllib.request import ProxyHandler, build_opener

OPENER = build_opener(ProxyHandler({}))
LINK = re.compile(r"""(?:href=|src=|from |import |url\()["'](\.?/[^"']*)""")


def fetch(url: str, form: dict[str, str] | None = None) -> bytes:
    with OPENER.open(url, form and urlencode(form).encode(), timeout=120) as response:
        return response.read()


def fetch_all(url: str, seen: set[str]) -> set[str]:
    seen.add(url)
    for link in LINK.findall(fetch(url).decode()):
        if (linked := urljoin(url, link)) not in seen:
            fetch_all(linked, seen)
    return seen


def download(home: str) -> bytes:
    form = {"form": "logs", "start": "1", "stop": "50", "wanted": "pdf"}
    job = urljoin(home, json.loads(fetch(f"{home}print", form))["url"])
    deadline = time.monotonic() + 120
    while (news := json.loads(fetch(job)))["state"] == "working":
        assert time.monotonic() < deadline, "the job does not end"
    assert news["state"] == "done", news
    return fetch(f"{job}/file")


signal.signal(signal.SIGINT, signal.default_int_handler)  # or a background run's child ignores it
command = [sys.argv[1], "serve", "--port", "0", "--no-browser"]
with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
    try:
        first_line = server.stderr.readline()
        address = re.search(r"http://\S+", first_line)
        assert address, first_line + server.stderr.read()
        fetched = {url.removeprefix(address[0]) for url in fetch_all(address[0], set())}
        assert fetched >= {"check", "print", "teach", "assets/fonts.css", "assets/form.js"}, fetched
        assert download(address[0]).startswith(b"%PDF-")
        server.send_signal(signal.SIGINT)
        assert server.wait(60) == 0
    finally:
        server.kill()
