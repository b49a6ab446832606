"""The notebook commands of `./run`: report, refresh [NOTEBOOK...] and test."""

import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

from nbformat import NotebookNode

from tools import checks, claims, execution, notebook, report, reproduction
from tools.project import DOCS, REPORT, ROOT, Failure, replace

INTERRUPTED = 130
REFRESH = "If the change is meant, ./run refresh saves fresh outputs and verdicts."


def run_report() -> None:
    for problem in write_report(run_all()):
        print(f"warning: {problem}", file=sys.stderr)


def refresh(names: Sequence[str]) -> None:
    paths = notebook.named(names) if names else notebook.numbered()
    before = {path: path.read_bytes() for path in paths}
    fresh: dict[Path, NotebookNode] = {}

    def save(path: Path, content: NotebookNode) -> None:
        if path.read_bytes() != before[path]:
            raise Failure(f"{path.name} was edited while it ran, and is left as it is.")
        notebook.save(content, path)
        fresh[path] = content

    if not names:
        clear_report()
    execution.run(paths, REPORT, save)
    problems = [problem for path in paths for problem in checks.outputs(path, fresh[path])]
    if not names:
        problems += refresh_docs(fresh) + write_report(fresh)
    fail_on(problems)


def refresh_docs(fresh: dict[Path, NotebookNode]) -> list[str]:
    page = reproduction.with_verdicts(reproduction.PAGE.read_text(), claims.gather(fresh))
    replace(reproduction.PAGE, page.encode())
    if not (REPORT / report.HEADLINE).exists():
        return ["no notebook shows the figure named 'headline', which the README needs"]
    replace(DOCS / "headline.png", (REPORT / report.HEADLINE).read_bytes())
    return []


def test() -> None:
    saved = {path: notebook.read(path) for path in notebook.numbered()}
    fail_on([problem for path in saved for problem in checks.outputs(path, saved[path])], REFRESH)
    fresh = run_all()
    problems = write_report(fresh)
    for path in saved:
        problems += checks.outputs(path, fresh[path])
        problems += checks.verdicts(path, saved[path], fresh[path])
    if not reproduction.is_current(reproduction.PAGE.read_text(), claims.gather(fresh)):
        problems.append("the verdicts in docs/reproduction.md differ from a fresh run")
    fail_on(problems, REFRESH)
    print(f"All {len(fresh)} notebooks ran, and gave the verdicts that are saved.")


def run_all() -> dict[Path, NotebookNode]:
    fresh: dict[Path, NotebookNode] = {}
    paths = notebook.numbered()
    print(f"Running {len(paths)} notebooks, which takes some minutes ...", flush=True)
    clear_report()
    execution.run(paths, REPORT, fresh.__setitem__)
    return fresh


def clear_report() -> None:
    shutil.rmtree(REPORT, ignore_errors=True)
    REPORT.mkdir(parents=True)


def write_report(notebooks: dict[Path, NotebookNode]) -> list[str]:
    problems = report.write(ROOT, REPORT, notebooks)
    print(claims.summary(claims.gather(notebooks)))
    print("Report:", REPORT / "index.html")
    return problems


def fail_on(problems: Sequence[str], *advice: str) -> None:
    if problems:
        raise Failure("\n".join([*problems, *advice]))


def main(command: str, *names: str) -> None:
    try:
        {"report": run_report, "refresh": lambda: refresh(names), "test": test}[command]()
    except (Failure, OSError) as failure:
        sys.exit(f"run: {failure}")
    except KeyboardInterrupt:
        print("run: interrupted", file=sys.stderr)
        sys.exit(INTERRUPTED)


if __name__ == "__main__":
    main(*sys.argv[1:])
