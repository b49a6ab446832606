"""Where the project keeps things, and how the tools report a failure."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
DOCS = ROOT / "docs"
NOTEBOOKS = ROOT / "notebooks"
REPORT = BUILD / "report"


class Failure(Exception):
    """Something that the user can mend. Its message is shown without a stack trace."""


def replace(path: Path, content: bytes) -> None:
    """Writes a tracked file in one step, so that an interrupt cannot leave half of it."""
    draft = path.with_name(f".{path.name}.draft")
    draft.write_bytes(content)
    draft.replace(path)
