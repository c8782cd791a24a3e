"""Teaching with a comet, in the browser."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

import euler_tables
from serving import NARROW, WIDE, assert_accessible, downloaded, press, settle, shown_command

GO = "Work it out"
JPL_LIST = (
    '"full_name","e","q","i","om","w","tp"\n'
    '"C/1742 C1",1.0,0.76577,112.948,189.201,328.043,2357351.196\n'
    '"C/1743 X1",1.0,0.222209,47.1417,49.2966,151.4855,2358103.3398\n'
)


def document(page):
    return page.frame_locator("#result iframe").locator("body")


def assert_as_the_command_writes(page, cli, *buttons):
    for button in buttons:
        file = downloaded(page, button)
        assert cli(*shown_command(page)).status == 0
        assert file.read_bytes() == Path(file.name).read_bytes()


def save_pasted(page, field, name):
    Path(name).write_text(page.input_value(f"#{field}"), "utf-8")


def test_a_worked_example_by_keyboard_alone(page, cli):
    def tab_to(selector):
        for _ in range(40):
            page.keyboard.press("Tab")
            if page.evaluate("wanted => document.activeElement.matches(wanted)", selector):
                return
        pytest.fail(f"the keyboard does not reach {selector}")

    page.goto("/teach")
    tab_to("#days")
    page.keyboard.type("10")
    tab_to("#title")
    page.keyboard.type("<b>Form</b> V")
    page.keyboard.press("Enter")
    expect(document(page).locator("h1")).to_have_text("<b>Form</b> V")
    expect(document(page)).to_contain_text("267,0456")  # ten times Euler's N
    tab_to("[value=pdf]")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    settle(page)
    assert cli(*shown_command(page)).status == 0
    assert download.value.path().read_bytes() == Path("handout.pdf").read_bytes()
    assert_accessible(page)


def test_the_frame_is_as_tall_as_its_document_and_runs_no_script(page):
    page.goto("/teach?sample=olbers")
    press(page, GO)
    expect(document(page).get_by_role("img")).to_be_visible()
    assert page.get_attribute("iframe", "sandbox") == "allow-same-origin"
    for size in (WIDE, NARROW, WIDE):
        page.set_viewport_size(size)
        page.locator("iframe").evaluate(
            """async (frame) => {
              const root = frame.contentDocument.documentElement;
              for (let tries = 0; tries < 200; tries++) {
                await new Promise((resume) => setTimeout(resume, 50));
                const spare = root.clientHeight - root.getBoundingClientRect().height;
                if (0 <= spare && spare < 2 && root.scrollWidth <= root.clientWidth) return;
              }
              throw new Error("the frame does not fit its document");
            }"""
        )


def test_a_fault_within_the_frame_is_seen(page):
    def spoil(route):
        response = route.fetch()
        route.fulfill(response=response, body=response.text().replace('<html lang="en"', "<html"))

    page.context.route("**/file", spoil)
    page.goto("/teach")
    press(page, GO)
    with pytest.raises(AssertionError, match="html-has-lang"):
        assert_accessible(page)


def test_a_class_sheet_on_typed_elements(page, cli):
    page.goto("/teach?sample=sheet")
    expect(page.locator("#days")).to_be_hidden()
    page.get_by_label("The comet is").select_option("typed")
    page.get_by_label("Perihelion distance").fill("0,5")
    page.get_by_label("How many exercises").fill("2")
    press(page, GO)
    expect(page.locator("#node_deg-error")).to_contain_text("“Ascending node”, “Inclination”")
    expect(page.locator("#node_deg")).to_be_focused()
    page.get_by_label("Problem").select_option("1")
    page.get_by_label("Style").select_option("modern")
    page.get_by_label("Number of the draw").fill("7")
    press(page, GO)
    expect(document(page).locator(".key .steps")).to_have_count(2)
    page.get_by_text("Calendar, clock and more").click()
    page.get_by_label("as a booklet").check()
    assert_as_the_command_writes(page, cli, "Web page", "PDF")
    assert {"--booklet", "0,5", "7"} < set(shown_command(page))


def test_a_comet_from_an_uploaded_list(page, cli):
    Path("my comets.csv").write_text(JPL_LIST)
    page.goto("/teach")
    page.get_by_label("The comet is").select_option("file")
    page.get_by_label("Name in the list").fill("C/1743 Y1")
    page.set_input_files("#element_file-upload", "my comets.csv")
    expect(page.locator("#name-error")).to_contain_text("Did you mean “C/1743 X1”?")
    page.get_by_label("Name in the list").fill("C/1743 X1")
    page.get_by_label("Problem").select_option("4")
    page.get_by_label("Dates").fill("1744-02-10\n1744-02-25")
    press(page, GO)
    expect(document(page)).to_contain_text("47° 8′ 30")  # 47.1417°
    assert_as_the_command_writes(page, cli, "Web page")


def test_an_orbit_from_observations_tells_of_the_row_left_out(page, cli):
    page.goto("/teach?sample=orbit")
    press(page, GO)
    expect(page.locator("#notices")).to_contain_text("Line 23 is at odds")
    expect(document(page)).to_contain_text("55′ for 35′")
    expect(document(page).locator(".plate")).to_have_count(3)
    save_pasted(page, "observations", "observations.txt")
    assert_as_the_command_writes(page, cli, "CSV", "Text", "JSON")
    found = json.loads(Path("orbit.json").read_text("utf-8"))
    assert found["inclination_deg"] == pytest.approx(61.34, abs=1)  # Newton's
    page.get_by_text("Calendar, clock and more").click()
    assert_accessible(page)


@pytest.mark.parametrize(("sample", "words"), [("test", "Halley"), ("olbers", "Paris")])
def test_conventions_go_into_the_result_and_the_command(page, cli, sample, words):
    page.goto(f"/teach?sample={sample}")
    page.get_by_text("Calendar, clock and more").click()
    page.get_by_label("Observatory").fill("Pariss")
    press(page, GO)
    expect(page.locator("#site-error")).to_contain_text("Did you mean “Paris”?")
    page.get_by_label("Observatory").fill("Paris")
    page.get_by_label("Encoding").fill("cp1250")  # which is not for pasted text
    press(page, GO)
    expect(document(page)).to_contain_text(words)
    save_pasted(page, "observations", "observations.txt")
    assert_as_the_command_writes(page, cli, "Web page")


def test_too_few_observations_are_told_beside_them(page):
    lines = euler_tables.sample("observations").text.splitlines()
    page.goto("/teach?sample=orbit")
    page.locator("#observations").fill(text := "\n".join(lines[:11]))
    press(page, GO)
    expect(page.locator("#observations-error")).to_contain_text("three different times")
    assert page.input_value("#observations") == text
    page.locator("#observations").fill("\n".join(lines[:12]))
    press(page, GO)
    expect(page.locator("#notices")).to_contain_text("The orbit is not determined")


def test_a_path_is_never_read(page):
    Path("comets.csv").write_text(JPL_LIST)
    page.goto("/teach")
    page.get_by_label("The comet is").select_option("file")
    page.locator("#element_file").fill(str(Path("comets.csv").absolute()))
    press(page, GO)
    expect(page.locator("#element_file-error")).to_contain_text("found no comet")
