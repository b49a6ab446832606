"""Where the project keeps things, and how the tools report a failure."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
DOCS = ROOT / "docs"
NOTEBOOKS = ROOT / "notebooks"


class Failure(Exception):
    """Something that the user can mend. Its message is shown without a stack trace."""
