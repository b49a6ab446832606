import tempfile
import unittest
from pathlib import Path

from tools import report
from tools.tests import claim, executed


class ReportTest(unittest.TestCase):
    def setUp(self) -> None:
        self.project = Path(self.enterContext(tempfile.TemporaryDirectory(" a b"))).resolve()
        self.folder = self.project / "report"
        for name in "report", "docs", "notebooks/designs":
            (self.project / name).mkdir(parents=True)
        (self.project / "docs/model.md").write_text("# Model\n## A, b\n[](../notebooks/01-a.ipynb)")
        (self.project / "notebooks/designs/a.toml").write_text("# <b>")

    def write(self, prose: str) -> list[str]:
        path = self.project / "notebooks/01-a.ipynb"
        path.touch()
        return report.write(self.project, self.folder, {path: executed(claim(), prose=prose)})

    def page(self, name: str) -> str:
        return (self.folder / name).read_text()

    def test_links_lead_to_pages_of_the_report(self) -> None:
        self.assertEqual([], self.write("[a](../docs/model.md#A,-b) [b](designs)"))
        self.assertIn('href="docs-model.html#a-b"', self.page("01-a.html"))
        self.assertIn('id="a-b"', self.page("docs-model.html"))
        self.assertNotIn(".ipynb", self.page("docs-model.html"))
        self.assertIn('href="designs-a.toml.html"', self.page("designs.html"))

    def test_text_stays_text(self) -> None:
        self.write("[a](designs/a.toml)")
        self.assertIn("a &lt;b&gt; | c", self.page("index.html"))
        self.assertIn("# &lt;b&gt;", self.page("designs-a.toml.html"))

    def test_what_would_not_work_offline_is_reported(self) -> None:
        for link, reason in [
            ("[a](02-gone.ipynb)", "missing file"),
            ("[a](../docs/model.md#gone)", "missing heading"),
            ("![a](https://example.org/a.png)", "needs the network"),
        ]:
            (problem,) = self.write(link)
            self.assertRegex(problem, f"^notebooks/01-a.ipynb .*{reason}")
