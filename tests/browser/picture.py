#!/usr/bin/env python3
"""Makes docs/explain.png, the README's picture of the page that --explain writes."""

import argparse
import subprocess
import tempfile
from pathlib import Path

from chromium import browser

ROOT = Path(__file__).resolve().parents[2]
RUN = ["examples/fd/queens.pl", "--query", "queens(6, Q)", "--limit", "1"]
# Late in the search, so that the tree has grown, and while there is still something to narrow.
CHOICE = "Q2 = 4"
STEPS_AFTER_CHOICE = 3


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-b", "--binary", type=Path, default=ROOT / "target/release/limpet")
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "docs/explain.png")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, browser() as tab:
        page = Path(folder) / "queens.html"
        subprocess.run([options.binary.absolute(), *RUN, "--explain", page], cwd=ROOT, check=True)
        tab.open(page)
        tab.press("End")
        while tab.texts("#caption code") != [CHOICE]:
            if tab.texts("#caption .badge") == ["query"]:
                raise SystemExit(f"the search never tries {CHOICE}")
            tab.press("ArrowUp")
        tab.press(*["ArrowRight"] * STEPS_AFTER_CHOICE)
        options.output.write_bytes(tab.screenshot())


if __name__ == "__main__":
    main()
