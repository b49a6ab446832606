package twolayer.report;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;
import twolayer.internal.Html;

/**
 * Turns a value into the outputs of a cell.
 *
 * @param report the folder that gets a copy of each picture and of its data, if any
 */
record Outputs(@Nullable Path report) {
  /** The types that have a form of their own. */
  static final List<Class<?>> TYPES =
      List.of(Showable.class, Table.class, Rows.class, Picture.class, Chart.class, List.class);

  /** Returns one output or more. */
  List<DisplayData> of(@Nullable Object value) {
    if (value instanceof Showable showable) {
      DisplayData output = new DisplayData(showable.toString());
      showable.forms().forEach(output::putData);
      return List.of(output);
    }
    if (value instanceof Table table) {
      return List.of(html(Tables.text(table), Tables.html(table)));
    }
    if (value instanceof Rows<?> rows) {
      return of(rows.table());
    }
    if (value instanceof Picture picture) {
      return picture(picture);
    }
    if (value instanceof Chart<?, ?> chart) {
      int width = chart.getWidth();
      int height = chart.getHeight();
      var drawing = new Drawing(width, height, c -> chart.paint(c.graphics(), width, height));
      return List.of(image(drawing.png(1), "Chart " + chart.getTitle()));
    }
    if (value instanceof List<?> list
        && !list.isEmpty()
        && list.stream().allMatch(Outputs::isRich)) {
      return list.stream().flatMap(element -> of(element).stream()).toList();
    }
    return List.of(new DisplayData(String.valueOf(value)));
  }

  private static boolean isRich(@Nullable Object value) {
    return !(value instanceof List) && TYPES.stream().anyMatch(type -> type.isInstance(value));
  }

  /** The caption is an output of its own, since a Git host shows an image only outside HTML. */
  private List<DisplayData> picture(Picture picture) {
    byte[] png = picture.drawing().png(1);
    if (report != null) {
      OutputFile.write(report.resolve("figures").resolve(picture.name() + ".png"), png);
      Table data = picture.data();
      if (!data.isEmpty()) {
        Tables.save(data, report.resolve("data").resolve(picture.name() + ".csv"));
      }
    }
    String caption = picture.caption();
    if (caption.isEmpty()) {
      return List.of(image(png, picture.name()));
    }
    String paragraph =
        "<p %s style=\"max-width:%spx;font-size:90%%\">%s</p>"
            .formatted(Html.NO_MATH, Drawing.WIDTH, Html.label(caption));
    return List.of(image(png, caption), html(caption, paragraph));
  }

  private static DisplayData image(byte[] png, String description) {
    DisplayData output = new DisplayData(description);
    output.putData("image/png", Base64.getEncoder().encodeToString(png));
    output.putMetaData("image/png", Map.of("alt", description));
    return output;
  }

  private static DisplayData html(String text, String html) {
    DisplayData output = new DisplayData(text);
    output.putHTML(html);
    return output;
  }
}
