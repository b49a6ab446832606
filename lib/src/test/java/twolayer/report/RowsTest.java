package twolayer.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class RowsTest {
  @Test
  void columnsKeepTheirTypesAndGaps() {
    Table table =
        Rows.range("n", 1, 2)
            .column("long", n -> n * 3_000_000_000L)
            .column("half", n -> n / 2.0)
            .column("gap", n -> n == 1 ? null : n)
            .column("odd", n -> n == 1)
            .column("object", List::of)
            .table();
    assertEquals(
        "n,long,half,gap,odd,object\n1,3000000000,0.5,,yes,[1]\n2,6000000000,1.0,2,no,[2]\n",
        Tables.csv(table));
    assertEquals(3, table.intColumn("n").sum());
  }

  @Test
  void gridsHitRoundNumbers() {
    assertEquals(List.of(0.0, 0.1, 0.2, 0.3), Rows.linear("x", 0, 0.3, 4).values());
    assertEquals(List.of(0.001, 0.01, 0.1, 1.0), Rows.logarithmic("x", 0.001, 1, 4).values());
  }

  @Test
  void crossMakesARowForEachPair() {
    Rows<Integer> rows = Rows.of("a", 1, 2).cross("b", List.of(10, 20), Integer::sum);
    assertEquals(
        "a,b,sum\n1,10,11\n1,20,21\n2,10,12\n2,20,22\n",
        Tables.csv(rows.column("sum", sum -> sum).table()));
  }

  @Test
  void laterColumnsSeeTheMappedValue() {
    Rows<Integer> start = Rows.range("n", 2, 3);
    Table table =
        start
            .parallelMap(n -> n * n)
            .columns(List.of(1, 2), k -> "times " + k, (s, k) -> s * k)
            .table();
    assertEquals("n,times 1,times 2\n2,4,8\n3,9,18\n", Tables.csv(table));
    assertEquals(1, start.table().columnCount());
  }

  @Test
  void refusesBadGridsAndRepeatedNames() {
    assertThrows(IllegalArgumentException.class, () -> Rows.range("n", 3, 1));
    assertThrows(IllegalArgumentException.class, () -> Rows.range("n", 0, Integer.MAX_VALUE));
    assertThrows(IllegalArgumentException.class, () -> Rows.linear("x", 0, Double.NaN, 5));
    assertThrows(IllegalArgumentException.class, () -> Rows.logarithmic("x", 0, 1, 5));
    assertThrows(IllegalArgumentException.class, () -> Rows.range("n", 1, 2).column("N", n -> n));
  }

  @Test
  void stopsOnInterrupt() {
    Rows<Integer> rows = Rows.range("n", 1, 5);
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> rows.map(n -> n));
    } finally {
      Thread.interrupted();
    }
  }
}
