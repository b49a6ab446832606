package twolayer.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Samples with their labels, in as many columns as fit a width. */
final class Legend {
  private static final double TEXT_SIZE = 14;
  private static final double ROW_HEIGHT = 24;
  private static final double SAMPLE_WIDTH = 44;
  private static final double GAP = 26;

  /** Half the width that a sample may fill. */
  static final double REACH = 17;

  /** Draws a sample around a point. */
  interface Sample {
    void draw(Canvas canvas, double x, double y);
  }

  record Entry(String label, Sample sample) {}

  private final List<Entry> entries;
  private final int rows;

  Legend(List<Entry> entries, double width) {
    this.entries = entries;
    rows =
        IntStream.range(1, entries.size())
            .filter(count -> width(count) <= width)
            .findFirst()
            .orElse(entries.size());
  }

  int height() {
    return (int) (rows * ROW_HEIGHT);
  }

  void paint(Canvas canvas, double center, double top) {
    double x = Math.max(0, center - width(rows) / 2);
    for (List<Entry> column : columns(rows)) {
      double y = top + ROW_HEIGHT / 2;
      for (Entry entry : column) {
        entry.sample().draw(canvas, x + REACH, y);
        canvas.text(entry.label(), x + SAMPLE_WIDTH, y, Canvas.LEFT, TEXT_SIZE, Canvas.INK);
        y += ROW_HEIGHT;
      }
      x += width(column) + GAP;
    }
  }

  private List<List<Entry>> columns(int rowCount) {
    List<List<Entry>> columns = new ArrayList<>();
    for (int first = 0; first < entries.size(); first += rowCount) {
      columns.add(entries.subList(first, Math.min(entries.size(), first + rowCount)));
    }
    return columns;
  }

  private double width(int rowCount) {
    return columns(rowCount).stream().mapToDouble(column -> width(column) + GAP).sum() - GAP;
  }

  private static double width(List<Entry> column) {
    return SAMPLE_WIDTH
        + column.stream().mapToDouble(e -> Canvas.width(e.label(), TEXT_SIZE)).max().orElse(0);
  }
}
