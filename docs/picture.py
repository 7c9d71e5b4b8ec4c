"""Remakes the README's picture from the served lab 1: ``python docs/picture.py``. It needs Chromium."""

import io
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from pages import Tab, chromium
from serving import course, free_port

port = free_port()
with course(port, "--no-preheat"), sync_playwright() as playwright:
    context = chromium(playwright).new_context(
        viewport={"width": 1180, "height": 768}, device_scale_factor=1.5
    )
    tab = Tab(None, f"http://127.0.0.1:{port}", context=context)
    tab.open("lab1.ipynb")
    tab.start("stepped-shaft")
    tab.answer(a=1, b=0, c=1)
    # Four sizes rightly, and then one from a surface that has been cut away.
    tab.click(*(f"line:{line}" for line in (2, 3, 2, 4, 1, 5, 5, 2, 1, 4)))
    tab.page.mouse.move(0, 0)
    picture = Image.open(io.BytesIO(tab.exercise.locator(".dc-split").screenshot()))
picture.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE).save(
    Path(__file__).with_name("tutor.png"), optimize=True
)
