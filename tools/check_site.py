"""Open every page of the built site in Chromium, with no network, and list what is wrong."""

import shutil
import sys
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

SITE = Path(__file__).resolve().parents[1] / "build" / "site"
FAULTS = {
    "maths that did not render": "mjx-merror, .math:not(:has(mjx-container))",
    "a figure with no description": "img:not([alt]), img[alt=''], img[alt*='_images/']",
    "a solution left open": ".cell > details[open]",
    "a widget with no kernel": "script[type*='widget']",
}


def faults(page: Page, path: Path) -> list[str]:
    page.goto(path.as_uri())
    page.evaluate("window.MathJax?.startup?.promise.then(() => null)")
    found = [fault for fault, selector in FAULTS.items() if page.locator(selector).count()]
    twins = page.locator("a[hreflang]").evaluate_all(
        "links => links.map(a => a.getAttribute('href'))"
    )
    found += [f"no page {url}" for url in twins if not (path.parent / url.split("#")[0]).exists()]
    return found + ["no link to its twin"] * ("notebooks" in path.parts and not twins)


def main() -> int:
    found: list[str] = []
    unloaded: set[str] = set()
    pages = sorted(set(SITE.rglob("*.html")) - set(SITE.glob("**/_static/**/*.html")))
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(offline=True)
        page.on("requestfailed", lambda request: unloaded.add(request.url))
        for path in pages:
            found += [f"{path.name}: {fault}" for fault in faults(page, path)]
        page.goto((SITE / "search.html").as_uri() + "?q=torsion")
        page.wait_for_selector("#search-results a[href*='02_static_torsion']")
    # Chromium tries to fetch the next page ahead of time, which it cannot do from a file.
    found += [f"cannot load {url}" for url in unloaded - {path.as_uri() for path in pages}]
    print("\n".join(found) or f"{len(pages)} pages read offline, and search finds chapter 02.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
