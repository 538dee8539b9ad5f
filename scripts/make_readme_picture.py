"""Make docs/redline.png: the explorer's redline of a shipped release, as Chromium draws it.

python scripts/make_readme_picture.py [HOME]

HOME is a built home with the shipped releases. Without one, it builds its own.
"""

import io
import sys
import tempfile
from pathlib import Path

from PIL import Image

from bench.pages import open_page
from headless import chromium
from rulebook.base.home import Home
from rulebook.build.atomic import build
from rulebook.ledger.scaffold import init
from rulebook.pages.explorer import write_explorer
from rulebook.warehouse.reader import Warehouse

PICTURE = Path(__file__).parents[1] / "docs/redline.png"
KNOWN = "2024-03-01"
ADDRESS = f"#redline=all&from=2019-09-24&from_known={KNOWN}&on=2024-03-25&known={KNOWN}&filter=holding"
WIDTH = 1280


def main(folder: Path, given: list[str]) -> None:
    home = Home.at(Path(given[0]) if given else folder / "home")
    if not given:
        init(home)
        build(home)
    with Warehouse(home) as warehouse:
        write_explorer(warehouse, folder / "explorer.html")
    with chromium() as browser:
        page = browser.new_page(viewport={"width": WIDTH, "height": WIDTH})
        open_page(page, folder / "explorer.html", ADDRESS)
        bottom = page.evaluate("document.querySelector('.redline').getBoundingClientRect().bottom + 13")
        shot = Image.open(io.BytesIO(page.screenshot())).convert("RGB").crop((0, 0, WIDTH, int(bottom)))
    shot.quantize(256, dither=Image.Dither.NONE).save(PICTURE, optimize=True)
    print(f"Wrote {PICTURE}, {PICTURE.stat().st_size // 1000} KB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), sys.argv[1:])
