"""The explorer on a large home, against the explorer on the shipped releases."""

import statistics
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Browser, Page

from bench.measure import rulebook
from headless import CHROMIUM, chromium
from rulebook.base.home import Home
from rulebook.warehouse.reader import Warehouse

REPEATS = 3
# Milliseconds for one move of the valid-time control, layout included.
_MOVE = """() => {
  const slider = document.getElementById("valid-on"), started = performance.now();
  for (let move = 0; move < 20; move++) {
    slider.value = move % (Number(slider.max) + 1);
    slider.dispatchEvent(new Event("input"));
    document.body.offsetHeight;
  }
  return (performance.now() - started) / 20;
}"""


def open_page(page: Page, path: Path, address: str) -> float:
    """Milliseconds until the view is drawn."""
    started = time.perf_counter()
    page.goto(path.resolve().as_uri() + address)
    page.wait_for_function("() => document.querySelector('main[aria-busy=false]')?.offsetHeight")
    return 1000 * (time.perf_counter() - started)


def _addresses(home: Path) -> dict[str, str]:
    """The heaviest view of each kind."""
    with Warehouse(Home.at(home)) as warehouse:
        ((product, table, first, last),) = warehouse.rows(
            "select (select mode(product_id order by product_id) from product_rules_history), "
            "mode(rule_table), min(valid_from), max(valid_from) from rule_versions"
        ).data
    return {
        "the front page": "",
        "the largest table": f"#table={table}&on={last}&sort=-valid_from",
        "every product's rules": f"#table=product_rules&on={last}",
        "a redline of all time": f"#redline=all&from={first}&on={last}",
        "a product": f"#key={product}&on={last}",
    }


def _measure(browser: Browser, home: Path, path: Path) -> dict[str, float]:
    started = time.perf_counter()
    rulebook(home, "explore", "--out", path)
    figures = {"writing it, ms": 1000 * (time.perf_counter() - started), "its size, KB": path.stat().st_size / 1000}
    for what, address in _addresses(home).items():
        opens = []
        for _ in range(REPEATS):
            with browser.new_page() as page:
                opens.append(open_page(page, path, address))
                if address.startswith("#key="):
                    figures["a move on a product, ms"] = page.evaluate(_MOVE)
        figures[f"opening {what}, ms"] = statistics.median(opens)
    return figures


def compare_explorers(shipped: Path, large: Path) -> None:
    if not CHROMIUM:
        print("explorer: skipped, because Chromium is not installed.")
        return
    with chromium() as browser, tempfile.TemporaryDirectory() as folder:
        ours, base = (_measure(browser, home, Path(folder, "explorer.html")) for home in (large, shipped))
    for what, figure in ours.items():
        print(f"explorer, {what}: {figure / base[what]:.1f} times the shipped ({figure:.0f} against {base[what]:.0f})")
