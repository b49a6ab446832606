import os
import shutil
import signal
import sys

from playwright.sync_api import Error, sync_playwright

from tools.browser import SCRATCH, lab, offline, server
from tools.project import Failure

BROWSERS = "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"


def find_browser() -> str:
    chosen = os.environ.get("TWOLAYER_BROWSER")
    for name in [chosen] if chosen else BROWSERS:
        if path := shutil.which(name):
            return path
    raise Failure("found no Chromium or Chrome. Install one, or name it in TWOLAYER_BROWSER.")


def main() -> None:
    # Unwinds, as Ctrl-C does, so that the server is stopped.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    program = find_browser()
    shutil.rmtree(SCRATCH, ignore_errors=True)
    SCRATCH.mkdir()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=["--disable-quic"])
        print(f"Browser {browser.version}; screenshots go to {SCRATCH}")
        with server.running() as jupyter:
            lab.try_out(browser, jupyter)
        offline.try_report(browser)
    print("The browser test passed.")


if __name__ == "__main__":
    try:
        main()
    except (Failure, Error, AssertionError) as failure:
        sys.exit(f"run: {failure}")
