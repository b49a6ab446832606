import csv
import tempfile
import unittest
from pathlib import Path

from nbformat import NotebookNode

from tools import claims, reproduction
from tools.project import Failure
from tools.tests import claim, executed

EMPTY_PAGE = f"above\n{reproduction.START}\n{reproduction.END}\nbelow\n"


def gather(*outputs: NotebookNode) -> list[claims.Claim]:
    return claims.gather({Path("01-a.ipynb"): executed(*outputs)})


class ClaimsTest(unittest.TestCase):
    def test_claims_come_once_each_in_the_order_of_the_paper(self) -> None:
        items = ["Eq. (2)", "Table I", "Fig. 3(a)", "Table II", "Table III", "Sec. VII", "Beyond"]
        found = gather(*map(claim, items[::-1] * 2))
        self.assertEqual(items, [each.item for each in found])
        self.assertEqual(claims.BEYOND, list(claims.by_section(found))[-1])

    def test_our_own_claims_are_counted_apart(self) -> None:
        found = gather(claim("Ours"), claim("Fig. 6"), claim("Fig. 7"), claim("Fig. 8", "differs"))
        expected = "The paper: agrees 2, differs 1. Beyond the paper: agrees 1."
        self.assertEqual(expected, claims.summary(found))

    def test_csv_keeps_text_as_text_and_numbers_as_numbers(self) -> None:
        values = ["=1+1", "-1+1", " @a", "-0.5", "+1e-3", 'a,"b"']
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "claims.csv")
            claims.write_csv(gather(*(claim(ours=value) for value in values)), path)
            header, *rows = csv.reader(path.read_text().splitlines())
        self.assertEqual("item,claim,paper,ours,verdict,notebook,tolerance", ",".join(header))
        self.assertEqual(["'=1+1", "'-1+1", "' @a", *values[3:]], [row[3] for row in rows])


class ReproductionTest(unittest.TestCase):
    def test_the_table_is_replaced_and_the_prose_kept(self) -> None:
        page = reproduction.with_verdicts(EMPTY_PAGE, gather(claim()))
        self.assertRegex(page, r"(?s)^above\n.*below\n$")
        row = r"| Table II | a \<b\> \| c<br>*near 0.25* | 0.26 | 0.25 | 0.01 | agrees | [01]("
        self.assertIn(row, page)
        self.assertEqual(page, reproduction.with_verdicts(page, gather(claim())))

    def test_the_table_is_stale_when_a_verdict_changes(self) -> None:
        page = reproduction.with_verdicts(EMPTY_PAGE, gather(claim()))
        self.assertTrue(reproduction.is_current(page, gather(claim(ours="0.2501"))))
        self.assertFalse(reproduction.is_current(page, gather(claim(verdict="differs"))))
        self.assertFalse(reproduction.is_current(EMPTY_PAGE, gather(claim())))

    def test_a_page_without_markers_is_refused(self) -> None:
        with self.assertRaisesRegex(Failure, "must hold the line"):
            reproduction.with_verdicts("prose", [])
