from playwright.sync_api import expect

from frpweb.slender import samples
from tests.beams.test_in_browser import charts_are_drawn
from tests.support.browser import TABLET, check_page


def test_the_papers_column_has_its_four_schemes_compared(page, project, workers):
    samples.add_to(project)
    page.goto(f"/projects/{project.pk}/")
    page.get_by_role("link", name=samples.NAME).click()
    expect(page.locator("#drawing")).to_contain_text("Wrap: 5 plies")
    check_page(page)
    page.get_by_role("button", name="Save and compare").click()

    expect(page.get_by_text("Wrapping the ends in 5 plies of Kor-CFW600 carries 3,000 kN")).to_be_visible(
        timeout=180_000
    )
    expect(page.get_by_text("failure moves out of the wrap")).to_be_visible()
    for scheme in ("Unconfined", "Spiral only", "Ends wrapped", "Fully wrapped"):
        expect(page.get_by_role("columnheader", name=scheme).first).to_be_visible()
    # The paper's two code loads.
    expect(page.get_by_role("row").filter(has_text="Code, EI = 0.25")).to_contain_text("7,698")
    expect(page.get_by_role("row").filter(has_text="Code, EI = (0.2")).to_contain_text("7,919")
    charts_are_drawn(page, 14)
    check_page(page)
    page.set_viewport_size(TABLET)
    page.reload()
    check_page(page)


def test_a_new_pinned_column_in_us_units_on_a_tablet(page_for, project, engineer):
    project.units = "us"
    project.save()
    page = page_for(engineer, viewport=TABLET)
    page.goto(f"/projects/{project.pk}/slender-columns/new/")
    page.get_by_label("Pinned at both ends").check()
    expect(page.get_by_label("Lateral load ratio")).to_be_hidden()
    page.get_by_label("Bar size").select_option("#8")
    page.get_by_label("Spiral or tie size").select_option("#3")
    page.get_by_label("Sheet", exact=True).select_option(label="Kor-CFW450")
    typed = {"diameter": 18, "length": 16, "fc": 4000, "fy": 60, "count": 6, "cover": 1.5, "pitch": 2.5, "plies": 3}
    for name, value in (typed | {"top_eccentricity": 4, "bottom_eccentricity": -2}).items():
        page.locator(f"[name={name}]").fill(str(value))
    expect(page.locator("#drawing")).to_contain_text("Ø 18 in")
    expect(page.locator("#drawing")).to_contain_text("2.67 ft")
    page.get_by_role("button", name="Save only").click()
    expect(page.locator("#id_fc_error")).to_contain_text("ksi")
    expect(page.get_by_label("Concrete strength")).to_have_value("4000")
    check_page(page)
    page.get_by_label("Concrete strength").fill("4")
    page.get_by_role("button", name="Save only").click()
    expect(page.get_by_text("Saved S1")).to_be_visible()
    assert project.members.get().inputs["column"]["length"] == 4876.8
