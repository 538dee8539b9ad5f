"""The explorer on the archive, against the explorer on the shipped releases."""

import shutil
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from bench import archive
from bench.measure import rulebook

# Milliseconds for one move of the valid-time control, layout included.
_MOVE = """() => {
  const slider = document.getElementById("valid-on"), started = performance.now();
  for (let move = 0; move < 50; move++) {
    slider.value = move % (Number(slider.max) + 1);
    slider.dispatchEvent(new Event("input"));
    document.body.offsetHeight;
  }
  return (performance.now() - started) / 50;
}"""


def compare_explorers(shipped: Path, large: Path) -> None:
    program = shutil.which("chromium")
    if program is None:
        print("explorer: skipped, because Chromium is not installed.")
        return
    figures = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program)
        for home, key in ((large, archive.product_ids(1)[0]), (shipped, "AAPG")):
            rulebook(home, "explore", "--out", home / "explorer.html")
            page, started = browser.new_page(), time.perf_counter()
            page.goto(f"{(home / 'explorer.html').as_uri()}#key={key}")
            figures.append((1000 * (time.perf_counter() - started), page.evaluate(_MOVE)))
    for what, ours, base in zip(("opening", "a move in"), *figures, strict=True):
        print(
            f"{what} the archive's explorer: {ours / base:.1f} times the shipped one ({ours:.0f} against {base:.0f} ms)"
        )
