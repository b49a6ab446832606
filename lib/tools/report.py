"""The report: a front page of verdicts, a page for each notebook, and the manual."""

from collections.abc import Mapping
from pathlib import Path

from nbformat import NotebookNode

from tools import claims
from tools.website import Website

HEADLINE = "figures/headline.png"


def write(project: Path, folder: Path, notebooks: Mapping[Path, NotebookNode]) -> list[str]:
    """Writes the report beside the figures in the folder, and returns complaints about links."""
    found = claims.gather(notebooks)
    claims.write_csv(found, folder / "claims.csv")
    site = Website(project, folder, notebooks)
    pages = {path.name: site.add_file(path) for path in sorted(notebooks)}
    manual = [site.add_file(path) for path in sorted(project.glob("docs/*.md"))]
    front = site.render(
        "front.html",
        headline=HEADLINE if (folder / HEADLINE).exists() else None,
        tallies=claims.tallies(found),
        sections=claims.by_section(found),
        pages=pages,
    )
    site.add_page("index.html", front)
    figures = {path.stem for path in folder.glob("figures/*.png")}
    data = {path.stem for path in folder.glob("data/*.csv")}
    site.add_page("figures.html", site.render("figures.html", figures=figures, data=data))
    menu = {"Notebooks": list(pages.values()), "Results": ["figures.html"], "Manual": manual}
    return site.write(menu)
