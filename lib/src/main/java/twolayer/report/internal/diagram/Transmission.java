package twolayer.report.internal.diagram;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;
import twolayer.internal.Checks;
import twolayer.math.Bits;
import twolayer.report.Rows;
import twolayer.report.internal.drawing.Canvas;
import twolayer.report.internal.drawing.Drawing;
import twolayer.report.internal.drawing.Palette;
import twolayer.scheme.DecodingGraph;
import twolayer.scheme.Frame;

/** Fig. 1: the first slots of a frame, from the users' messages to the received sums. */
public record Transmission(Frame frame, int slots) {
  private static final double LEFT = 104;
  private static final double WIDTH = Drawing.WIDTH - LEFT - 8;
  private static final double CELL_HEIGHT = 24;
  private static final double ENCODER_WIDTH = 110;
  private static final int USER_HEIGHT = 164;
  private static final int ROW_HEIGHT = 38;
  private static final int CHANNEL_HEIGHT = 150;

  /** Marks a slot in which a user sends nothing. */
  private static final int SILENT = -2;

  public Transmission {
    Sketch.requireRoom("users", frame.graph().users());
    Sketch.requireRoom("slots", Checks.between("slots", slots, 1, frame.graph().slots()));
  }

  public Drawing withEncoders() {
    Sketch.requireRoom("coded bits", frame.graph().nodes());
    return drawing(true);
  }

  public Drawing slotsOnly() {
    return drawing(false);
  }

  private Drawing drawing(boolean encoders) {
    int users = frame.graph().users();
    int height = encoders ? USER_HEIGHT : ROW_HEIGHT;
    return new Drawing(
        Drawing.WIDTH,
        users * height + CHANNEL_HEIGHT,
        canvas -> {
          for (int user = 0; user < users; user++) {
            Palette palette = Palette.number(user);
            double y = (user + 1) * height - ROW_HEIGHT / 2.0;
            if (encoders) {
              paintEncoder(canvas, user, user * height, y);
            }
            canvas.text(
                encoders ? "sends" : "user " + user, 4, y, Canvas.LEFT, 14, palette.color());
            paintCells(canvas, sentBy(user), LEFT, y, slotWidth(), palette);
          }
          paintChannel(canvas, users * height);
        });
  }

  public Table data() {
    return Rows.range("slot", 0, slots - 1)
        .columns(
            IntStream.range(0, frame.graph().users()).boxed().toList(),
            user -> "user " + user,
            (slot, user) -> sentBy(user)[slot] == SILENT ? null : sentBy(user)[slot])
        .column("sum", slot -> sums()[slot])
        .column("received", slot -> Sketch.symbol(frame.received()[slot]))
        .table();
  }

  private int[] sentBy(int user) {
    int[] sent = new int[frame.graph().slots()];
    Arrays.fill(sent, SILENT);
    int[] word = frame.codeword(user);
    for (int bit = 0; bit < word.length; bit++) {
      for (int slot : frame.graph().pattern(user).slotsOf(bit)) {
        sent[slot] = word[bit];
      }
    }
    return Arrays.copyOf(sent, slots);
  }

  private double slotWidth() {
    return WIDTH / slots;
  }

  private double slotX(int slot) {
    return LEFT + slotWidth() * (slot + 0.5);
  }

  private void paintEncoder(Canvas canvas, int user, double top, double slotY) {
    Palette palette = Palette.number(user);
    int[] message = frame.message(user);
    int[] word = frame.codeword(user);
    double cell = Math.min(30, (WIDTH - ENCODER_WIDTH) / (message.length + word.length));
    double messageEnd = LEFT + cell * message.length;
    double wordStart = messageEnd + ENCODER_WIDTH;
    double wordCell = Math.min(66, (LEFT + WIDTH - wordStart) / word.length);
    double wordY = top + 50;

    canvas.text("user " + user, 4, wordY, Canvas.LEFT, 15, palette.color());
    canvas.text("message", (LEFT + messageEnd) / 2, wordY - 23, Canvas.CENTER, 12, Canvas.MUTED);
    paintCells(canvas, message, LEFT, wordY, cell, palette);
    canvas.arrow(messageEnd + 8, wordY, wordStart - 8, wordY, Canvas.INK, 1.4);
    canvas.text(
        "outer code", (messageEnd + wordStart) / 2, wordY - 13, Canvas.CENTER, 12, Canvas.INK);
    canvas.text(
        "codeword",
        wordStart + wordCell * word.length / 2,
        wordY - 23,
        Canvas.CENTER,
        12,
        Canvas.MUTED);
    for (int bit = 0; bit < word.length; bit++) {
      for (int slot : frame.graph().pattern(user).slotsOf(bit)) {
        double x = wordStart + wordCell * (bit + 0.5);
        canvas.line(
            x,
            wordY + CELL_HEIGHT / 2,
            slotX(slot),
            slotY - CELL_HEIGHT / 2,
            palette.tint(0.7),
            Canvas.stroke(1.1));
      }
    }
    paintCells(canvas, word, wordStart, wordY, wordCell, palette);
  }

  private void paintChannel(Canvas canvas, double top) {
    double sumY = top + 42;
    double receivedY = top + 104;
    canvas.line(4, top + 4, Drawing.WIDTH - 8, top + 4, Canvas.INK, Canvas.stroke(1.6));
    canvas.text("sum", 4, sumY, Canvas.LEFT, 14, Canvas.INK);
    canvas.text("erasures", 4, (sumY + receivedY) / 2, Canvas.LEFT, 12, Canvas.MUTED);
    canvas.text("received r", 4, receivedY, Canvas.LEFT, 14, Canvas.INK);
    canvas.text("slot", 4, receivedY + 26, Canvas.LEFT, 12, Canvas.MUTED);
    int[] received = Arrays.copyOf(frame.received(), slots);
    for (int slot = 0; slot < received.length; slot++) {
      double x = slotX(slot);
      canvas.text("+", x, top + 17, Canvas.CENTER, 14, Canvas.MUTED);
      if (received[slot] == Bits.ERASED) {
        canvas.text("×", x, (sumY + receivedY) / 2 - 1, Canvas.CENTER, 24, Canvas.INK);
      } else {
        canvas.arrow(x, sumY + 18, x, receivedY - 17, Canvas.MUTED, 1);
      }
      canvas.text(Integer.toString(slot), x, receivedY + 26, Canvas.CENTER, 11, Canvas.MUTED);
    }
    paintCells(canvas, Arrays.copyOf(sums(), slots), LEFT, sumY, slotWidth(), Palette.BLACK);
    paintCells(canvas, received, LEFT, receivedY, slotWidth(), Palette.BLACK);
  }

  private static void paintCells(
      Canvas canvas, int[] values, double left, double y, double width, Palette palette) {
    for (int i = 0; i < values.length; i++) {
      var box = new Rectangle2D.Double(left + i * width, y - CELL_HEIGHT / 2, width, CELL_HEIGHT);
      Color fill =
          values[i] == SILENT || palette == Palette.BLACK ? Color.WHITE : palette.tint(0.2);
      canvas.fill(box, values[i] == Bits.ERASED ? GraphLayout.ERASED_FILL : fill);
      canvas.draw(box, palette.tint(0.7), Canvas.stroke(1));
      if (values[i] != SILENT) {
        canvas.text(Sketch.symbol(values[i]), box.getCenterX(), y, Canvas.CENTER, 14, Canvas.INK);
      }
    }
  }

  private int[] sums() {
    DecodingGraph graph = frame.graph();
    return graph.onesPerSlot(IntStream.range(0, graph.users()).mapToObj(frame::codeword).toList());
  }
}
