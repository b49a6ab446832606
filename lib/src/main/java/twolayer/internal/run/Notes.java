package twolayer.internal.run;

import java.util.function.Consumer;

/** What a user should hear before long work begins, such as that a checkpoint is not protected. */
public final class Notes {
  private static volatile Consumer<String> listener = note -> System.err.println("Note: " + note);

  private Notes() {}

  /** Sets who gets the notes. By default they go to standard error. */
  public static void sendTo(Consumer<String> notes) {
    listener = notes;
  }

  /** Passes a note on. */
  public static void say(String note) {
    listener.accept(note);
  }
}
