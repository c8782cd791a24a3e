"""Nothing on a page passes for the answer to a form that has changed since."""

from playwright.sync_api import expect

from serving import press, settle


def stale_parts(page):
    return page.locator(".stale").evaluate_all("parts => parts.map(each => each.id)")


def hold_next_job(page):
    """Returns the list into which its request will come, to be continued."""
    held = []
    page.route("**/jobs/*", lambda route: held.append(route), times=1)
    return held


def release(page, held):
    while not held:
        page.wait_for_timeout(20)
    held[0].continue_()
    settle(page)


def drop(page, selector, name):
    carried = page.evaluate_handle(
        """name => {
            const carried = new DataTransfer();
            carried.items.add(new File(["1"], name));
            return carried;
        }""",
        name,
    )
    page.dispatch_event(selector, "drop", {"dataTransfer": carried})


def test_a_change_during_a_job_marks_its_result_and_keeps_the_focus(page):
    page.goto("/check")
    held = hold_next_job(page)
    page.click(".chief")
    page.check("[value=differences]")
    release(page, held)
    assert stale_parts(page) == ["result", "same"]
    assert page.evaluate("document.activeElement.value") == "differences"
    page.check("[value=figures]")
    assert stale_parts(page) == []


def test_a_download_brings_the_command_up_to_date_but_not_the_result(page):
    page.goto("/check")
    press(page, "Check")
    page.check("[value=differences]")
    press(page, "CSV")
    assert stale_parts(page) == ["result"]


def test_a_late_download_says_so_and_leaves_a_newer_error(page):
    page.goto("/print?sample=part")
    expect(page.locator(".leaf")).to_be_visible()
    held = hold_next_job(page)
    page.click("[value=csv]")
    page.fill("#step", "x")
    error = page.locator("[data-field=step] .error")
    expect(error).to_contain_text("not an angle")
    release(page, held)
    assert "not an angle" in error.inner_text()
    assert "does not have the changes" in page.inner_text("#status")


def test_a_file_goes_where_it_is_dropped_or_is_said_to_be_unused(page):
    page.goto("/teach")
    drop(page, "h1", "seen.txt")
    assert "seen.txt was not used" in page.inner_text("#job-error")
    page.check("[value=test]")
    page.select_option("[name=source]", "file")
    drop(page, "#element_file", "list.txt")
    assert page.inner_text("[data-field=element_file] .upload-name") == "list.txt is used."
    assert page.is_enabled("#observations")


def test_no_download_leaves_out_a_typed_cell_and_the_reports_look_does_not_stop_one(page):
    page.goto("/check")
    press(page, "Check")
    page.get_by_text("The look of the report").click()
    page.select_option("#style", "modern")
    assert stale_parts(page) == []
    page.locator("td[aria-describedby]").first.click()
    page.keyboard.type("12345")
    press(page, "Your text")
    assert "not yet corrected" in page.inner_text("#status")
    page.keyboard.press("Enter")
    expect(page.locator("#corrections")).to_contain_text("to 12345")
    assert stale_parts(page) == []


def test_a_silent_server_is_not_blamed_on_a_field(page):
    page.goto("/check")
    page.route("**/check", lambda route: route.abort())
    press(page, "Check")
    assert "does not answer" in page.inner_text("#job-error")
    assert page.locator("[aria-invalid]").count() == 0
