import contextlib
import io
import tempfile
import unittest
from pathlib import Path

import psutil
from nbformat import NotebookNode, v4

from tools import execution, notebook
from tools.project import Failure


class ExecutionTest(unittest.TestCase):
    def test_failures_name_their_cells_and_spare_the_other_notebooks(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory(" a b")))
        self.enterContext(contextlib.redirect_stdout(io.StringIO()))
        for name, code in {
            "01-adds": "6 * 7",
            "02-wrong": "int x = true;",
            "03-dies": "Runtime.getRuntime().halt(1);",
        }.items():
            cells = [v4.new_markdown_cell("# Title"), v4.new_code_cell(code)]
            notebook.save(v4.new_notebook(cells=cells), folder / f"{name}.ipynb")
        ended: dict[Path, NotebookNode] = {}

        expected = "(?s)02-wrong.ipynb, cell 2: .*incompatible.*03-dies.ipynb, cell 2: the kernel"
        with self.assertRaisesRegex(Failure, expected):
            execution.run(notebook.numbered(folder), folder, ended.__setitem__)

        (survivor,) = ended.values()
        self.assertEqual("42", survivor.cells[1].outputs[0].data["text/plain"])
        self.assertEqual([], psutil.Process().children())
