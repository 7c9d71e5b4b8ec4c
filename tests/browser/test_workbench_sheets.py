from playwright.sync_api import expect

import places

SHEETS = places.SAMPLES / "sheets"


def test_an_uploaded_sheet_is_solved_and_its_warning_shown(tab, tmp_path):
    tab.open("workbench.ipynb")
    bench = tab.page.locator(".dc-workbench")
    for name, said in (
        ("diameters-only.toml", "D3"),
        ("stack-uk.csv", "0.9"),
        ("size-and-tolerance.csv", "read as the whole width"),
    ):
        tab.upload(SHEETS / name, bench)
        expect(bench.locator("[data-preview]")).to_contain_text(said)
        tab.page.screenshot(path=tmp_path / f"{name}.png")
    tab.open("workbench.ipynb")
    expect(bench).to_contain_text("read as the whole width")
