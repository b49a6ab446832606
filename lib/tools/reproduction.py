"""The generated part of docs/reproduction.md: the table of verdicts."""

import re
from collections.abc import Sequence

from tools.claims import Claim, by_section, summary
from tools.project import DOCS, Failure

PAGE = DOCS / "reproduction.md"
START = "<!-- verdicts: written by ./run refresh -->"
END = "<!-- end of verdicts -->"


def with_verdicts(page: str, claims: Sequence[Claim]) -> str:
    """Returns the page with a new table between its markers."""
    before, _, after = _split(page)
    return f"{before}{START}\n\n{_table(claims)}\n\n{END}{after}"


def is_current(page: str, claims: Sequence[Claim]) -> bool:
    """Tells whether the page has these verdicts. Numbers may vary in their last digits."""
    return _verdicts(_split(page)[1]) == _verdicts(_table(claims))


def _split(page: str) -> tuple[str, str, str]:
    before, _, rest = page.partition(START)
    table, end, after = rest.partition(END)
    if not end:
        raise Failure(f"docs/{PAGE.name} must hold the line {START} and, below it, {END}")
    return before, table, after


def _table(claims: Sequence[Claim]) -> str:
    lines = [summary(claims)]
    for section, members in by_section(claims).items():
        lines += ["", f"### {section}", ""]
        lines += ["| Item | Claim | Paper | Ours | Tolerance | Verdict | Notebook |"]
        lines += ["|---|---|---|---|---|---|---|"]
        lines += map(_row, members)
    return "\n".join(lines)


def _row(claim: Claim) -> str:
    text = _escape(claim.claim) + (f"<br>*{_escape(claim.note)}*" if claim.note else "")
    results = map(_escape, [claim.paper, claim.ours, claim.tolerance, claim.verdict])
    link = f"[{claim.notebook[:2]}](../notebooks/{claim.notebook})"
    return f"| {' | '.join([_escape(claim.item), text, *results, link])} |"


def _verdicts(table: str) -> list[list[str]]:
    """Returns each row without its note and its three columns of numbers."""
    rows = [line.split(" | ") for line in table.splitlines() if line.startswith("| ")]
    return [[*(cell.partition("<br>")[0] for cell in row[:2]), *row[5:]] for row in rows]


def _escape(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&$~]", r"\\\g<0>", " ".join(text.split()))
