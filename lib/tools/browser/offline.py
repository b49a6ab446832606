"""Opens every page of the report from disk, with the network switched off."""

from playwright.sync_api import Browser

from tools.browser import SCRATCH, check
from tools.project import REPORT

# Returns the faults that a reader would see: broken formulas, TeX left as text, missing images.
FAULTS = r"""async () => {
  await MathJax.startup.promise;
  const prose = document.querySelector("main").cloneNode(true);
  prose.querySelectorAll("pre, code, mjx-container, .mathjax_ignore").forEach(e => e.remove());
  return [
    ...[...document.querySelectorAll("[data-mjx-error]")].map(e => e.dataset.mjxError),
    ...[...document.querySelectorAll("mjx-container [fill=red]")].map(() => "an unknown macro"),
    ...prose.textContent.match(/\$.{0,40}|\\[a-z]{3,}/g) ?? [],
    ...[...document.images].filter(e => !e.naturalWidth).map(e => e.src.slice(0, 80)),
  ];
}"""


def try_report(browser: Browser) -> None:
    pages = sorted(REPORT.glob("*.html"))
    if not pages:
        print("--  the report was not tried, since ./run has not written one yet")
        return
    page = browser.new_page(offline=True, viewport={"width": 1300, "height": 1500})
    faults: list[str] = []
    page.on("requestfailed", lambda request: faults.append(f"failed to load {request.url}"))
    formulas = 0
    for path in pages:
        page.goto(path.as_uri())
        faults += [f"{path.name}: {fault}" for fault in page.evaluate(FAULTS)]
        formulas += page.locator("mjx-container").count()
        page.screenshot(path=SCRATCH / f"report-{path.stem}.png")
    check(formulas > 0, f"offline, the report's {len(pages)} pages show {formulas} formulas")
    check(not faults, f"faults in the report: {'; '.join(faults) or 'none'}")
