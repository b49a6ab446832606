"""`./run browser-test`: JupyterLab and the report, tried in a real browser."""

from tools.project import BUILD, Failure

# Holds the copies of the notebooks that the test runs, JupyterLab's log, and screenshots.
SCRATCH = BUILD / "browser"


def check(holds: bool, finding: str) -> None:
    """Prints what was measured, and ends the test if it is not good enough."""
    if not holds:
        raise Failure(f"this falls short: {finding}")
    print(f"ok  {finding}", flush=True)
