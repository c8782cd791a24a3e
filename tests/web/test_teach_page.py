"""Teaching with a comet, in the browser."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from serving import downloaded, press, shown_command

GO = "Work it out"


def document(page):
    return page.frame_locator("#result iframe").locator("body")


@pytest.mark.parametrize(
    ("sample", "words"),
    [("example", "Euler’s problem I"), ("sheet", "Key"), ("orbit", "55′ for 35′")],
)
def test_a_sample_is_one_click_from_its_result(page, cli, sample, words):
    page.goto(f"/teach?sample={sample}")
    press(page, GO)
    expect(document(page)).to_contain_text(words)
    file = downloaded(page, "Web page")
    Path("observations.txt").write_text(page.input_value("#observations"), "utf-8")
    assert cli(*shown_command(page)).status == 0
    assert file.read_bytes() == Path(file.name).read_bytes()
