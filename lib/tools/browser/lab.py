"""What a user does in JupyterLab: run the first notebook, start a long simulation, stop it."""

import json
import time

from playwright.sync_api import Browser, Locator, Page, expect

from tools.browser import SCRATCH, check
from tools.browser.server import FIRST, LONG_RUN, Server, code_cells

PATIENCE_MILLISECONDS = 120_000
STOP_SECONDS = 2
IDLE_CORES = 0.1
# JupyterLab draws only the cells in view, so the window is made tall enough for a whole notebook.
WINDOW = {"width": 1200, "height": 12_000}


def try_out(browser: Browser, server: Server) -> None:
    expect.set_options(timeout=PATIENCE_MILLISECONDS)
    page = browser.new_page(viewport=WINDOW)
    page.set_default_timeout(PATIENCE_MILLISECONDS)
    requests: list[str] = []
    page.on("request", lambda request: requests.append(request.url))
    try:
        status = page.request.get(f"{server.origin}/api/contents").status
        check(status == 403, f"without the token, the server answers {status}")
        _run_first_notebook(page, server)
        page.screenshot(path=SCRATCH / "lab-first-notebook.png")
        page.set_viewport_size(WINDOW | {"height": 900})
        _stop_long_run(page, server)
    finally:
        page.screenshot(path=SCRATCH / "lab-end.png")
    addresses = server.addresses()
    check(addresses == {"127.0.0.1"}, f"server and kernels listen on {', '.join(addresses)}")
    outside = [url for url in requests if url.startswith("http") and server.origin not in url]
    check(not outside, f"requests to other hosts: {outside or 'none'}")
    page.close()


def _run_first_notebook(page: Page, server: Server) -> None:
    page.goto(f"{server.origin}/?token={server.token}")
    notebook = _opened(page, FIRST)
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.get_by_role("menuitem", name="Run All Cells", exact=True).click()
    prompts = notebook.locator(".jp-CodeCell .jp-InputPrompt")
    cells = len(code_cells(json.loads((SCRATCH / "notebooks" / FIRST).read_text())))
    errors = notebook.locator('[data-mime-type="application/vnd.jupyter.stderr"], mjx-merror')
    expect(prompts.filter(has_text=f"[{cells}]").or_(errors).first).to_be_visible()
    check(errors.count() == 0, f"{FIRST} ran {cells} cells, {errors.count()} errors")
    for what, selector in {
        "formulas": "mjx-container",
        "tables": ".jp-OutputArea table",
        "figures": ".jp-RenderedImage img",
    }.items():
        found = notebook.locator(selector)
        expect(found.first).to_be_visible()
        blank = found.evaluate_all("all => all.filter(e => e.naturalWidth === 0).length")
        check(blank == 0, f"{what}: {found.count() - blank} of {found.count()} are drawn")


def _stop_long_run(page: Page, server: Server) -> None:
    page.goto(f"{server.origin}/lab/tree/notebooks/{LONG_RUN}?reset")
    notebook = _opened(page, LONG_RUN)
    set_up, long_run, afterward = map(notebook.locator(".jp-CodeCell").nth, range(3))
    _run(page, set_up)
    expect(set_up.locator(".jp-InputPrompt")).to_contain_text("[1]")
    _run(page, long_run)
    bar = long_run.locator("progress")
    first = bar.get_attribute("value")
    expect(bar).not_to_have_attribute("value", first or "")
    check(
        bar.is_visible(), f"the progress bar moved from {first}% to {bar.get_attribute('value')}%"
    )
    cores = server.busy_cores(1)
    check(cores > 2 * IDLE_CORES, f"the simulation keeps {cores:.1f} cores busy")
    page.screenshot(path=SCRATCH / "lab-progress.png")

    start = time.monotonic()
    notebook.locator('[data-command="notebook:interrupt-kernel"]').click()
    long_run.locator(".jp-InputPrompt").filter(has_text="[2]").wait_for()
    ended = time.monotonic() - start
    check(ended < STOP_SECONDS, f"the stop button ended the cell in {ended:.2f} s")
    while (cores := server.busy_cores(0.25)) > IDLE_CORES and time.monotonic() < start + 10:
        pass
    freed = time.monotonic() - start
    check(freed < STOP_SECONDS, f"{cores:.2f} cores were busy {freed:.2f} s after the click")

    _run(page, afterward)
    expect(afterward.locator(".jp-InputPrompt")).to_contain_text("[3]")
    answer = afterward.locator(".jp-OutputArea-output").last.inner_text().strip()
    check(answer == "frames: 128", f"the same kernel then simulated again ({answer})")


def _opened(page: Page, name: str) -> Locator:
    expect(page.locator(".jp-mod-current.lm-TabBar-tab")).to_contain_text(name)
    notebook = page.locator(".jp-NotebookPanel:visible")
    # JupyterLab drops a cell that is run while its kernel still starts.
    expect(notebook.locator(".jp-Toolbar-kernelName")).to_have_text("Java")
    expect(page.locator("#jp-main-statusbar")).to_contain_text("Java | Idle")
    return notebook


def _run(page: Page, cell: Locator) -> None:
    cell.locator(".cm-content").click()
    page.keyboard.press("Control+Enter")
