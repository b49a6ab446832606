"""A folder of HTML pages that needs no network, with a page for each project file linked to."""

import re
import shutil
import sys
from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

from bs4 import BeautifulSoup, Tag
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from nbconvert.exporters.html import HTMLExporter
from nbconvert.filters.markdown_mistune import markdown2html_mistune
from nbformat import NotebookNode
from pygments.formatters import HtmlFormatter

from tools import notebook

TEMPLATES = Path(__file__).with_name("templates")
# This build of MathJax draws with SVG paths and holds every TeX extension, so it loads nothing.
MATHJAX = Path(sys.prefix) / "lib/mathjax/es5/tex-svg-full.js"
IMAGES = {".png", ".jpg", ".svg"}


class Website:
    """Takes pages as parts of HTML bodies, and writes them in one frame with working links."""

    def __init__(self, project: Path, folder: Path, notebooks: Mapping[Path, NotebookNode]):
        self._project = project
        self._folder = folder
        self._notebooks = notebooks
        self._templates = Environment(
            loader=FileSystemLoader(TEMPLATES), autoescape=True, undefined=StrictUndefined
        )
        self._exporter = HTMLExporter(template_name="basic", exclude_input_prompt=True)
        self._exporter.exclude_output_prompt = True
        self._pages: dict[str, BeautifulSoup] = {}
        self._anchor_links: list[tuple[Path, str, str]] = []
        self._problems: list[str] = []

    def render(self, template: str, **values: object) -> str:
        return self._templates.get_template(template).render(values)

    def add_page(self, name: str, body: str) -> None:
        """Adds a page whose links are already those of the website."""
        self._pages[name] = BeautifulSoup(body, "html.parser")

    def add_file(self, source: Path) -> str:
        """Adds a project file and all that it links to, and returns the name that it has here."""
        name = "-".join(source.relative_to(self._project).parts).removeprefix("notebooks-")
        if source.suffix in IMAGES:
            shutil.copyfile(source, self._folder / name)
            return name
        name = re.sub(r"\.(ipynb|md)$", "", name) + ".html"
        if name not in self._pages:
            self.add_page(name, self._body(source))
            _name_headings(self._pages[name])
            for tag in self._pages[name].select("a[href], [src]"):
                self._redirect(tag, source)
        return name

    def title(self, name: str) -> str:
        heading = self._pages[name].h1
        return heading.get_text() if heading else name.removesuffix(".html")

    def write(self, menu: Mapping[str, list[str]]) -> list[str]:
        """Writes the pages, each with the menu, and returns complaints about dead links."""
        for source, name, anchor in self._anchor_links:
            if name not in self._pages or not self._pages[name].find(id=anchor):
                self._complain(source, f"links to a missing heading, {name}#{anchor}")
        order = ["index.html", *(name for names in menu.values() for name in names)]
        previous, following = dict(pairwise(reversed(order))), dict(pairwise(order))
        for name, body in self._pages.items():
            page = self.render(
                "page.html",
                name=name,
                body=str(body),
                menu=menu,
                title=self.title,
                previous=previous.get(name),
                following=following.get(name),
            )
            (self._folder / name).write_text(page, encoding="utf-8")
        style = (TEMPLATES / "style.css").read_text(encoding="utf-8")
        style += HtmlFormatter().get_style_defs(".highlight")
        (self._folder / "style.css").write_text(style, encoding="utf-8")
        shutil.copyfile(MATHJAX, self._folder / "mathjax.js")
        return list(dict.fromkeys(self._problems))

    def _body(self, source: Path) -> str:
        if source.suffix == ".ipynb":
            content = self._notebooks.get(source) or notebook.read(source)
            return self._exporter.from_notebook_node(content)[0]
        if source.is_dir():
            files = sorted(path.name for path in source.iterdir() if path.is_file())
            return self.render("folder.html", folder=source.name, files=files)
        text = source.read_text(encoding="utf-8", errors="replace")
        if source.suffix == ".md":
            return markdown2html_mistune(text)
        return self.render("text.html", path=source.relative_to(self._project), text=text)

    def _redirect(self, tag: Tag, source: Path) -> None:
        attribute = "href" if tag.name == "a" else "src"
        address = str(tag[attribute])
        url = urlsplit(address)
        if url.scheme or url.netloc:
            if attribute == "src" and url.scheme != "data":
                self._complain(source, f"needs the network for {address}")
                tag.decompose()
            return
        target = (source.parent / unquote(url.path)).resolve() if url.path else source
        if not (target.exists() and self._project in target.parents):
            self._complain(source, f"links to a missing file, {address}")
            tag.unwrap()
            return
        name = self.add_file(target)
        tag[attribute] = quote(name)
        if url.fragment:
            anchor = _anchor(unquote(url.fragment))
            self._anchor_links.append((source, name, anchor))
            tag[attribute] = f"{quote(name)}#{anchor}"

    def _complain(self, source: Path, problem: str) -> None:
        self._problems.append(f"{source.relative_to(self._project)} {problem}")


def _name_headings(page: BeautifulSoup) -> None:
    for pilcrow in page.select("a.anchor-link"):
        pilcrow.decompose()
    for heading in page.select("h1, h2, h3, h4, h5, h6"):
        heading["id"] = _anchor(heading.get_text())


def _anchor(heading: str) -> str:
    """Returns the name that Git hosts give a heading. Jupyter's name for it leads there too."""
    return re.sub(r"[^\w-]", "", heading.strip().lower().replace(" ", "-"))
