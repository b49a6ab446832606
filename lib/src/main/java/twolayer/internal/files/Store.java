package twolayer.internal.files;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twolayer.internal.Checks;
import twolayer.internal.run.Notes;

/**
 * A checkpoint in use, by a sweep or a search: locked against other runs, and replaced all at once
 * within a second of each change, even if the work then goes on for hours without another. Points
 * that nobody asks for stay in it as they are.
 */
public final class Store implements AutoCloseable {
  private static final long NANOS_BETWEEN_SAVES = 1_000_000_000;

  /** A file so large that it is slow to write gets at most a tenth of the time. */
  private static final int WORK_PER_SAVE = 10;

  /** Starts each note on a setting that was taken from the file. */
  public static final String TAKES = "this run takes ";

  private static final int POINTS_EXPLAINED = 3;

  private final @Nullable Path file;
  private final @Nullable CheckpointLock lock;
  private final Map<Point, List<Entry>> found = new LinkedHashMap<>();
  private final Map<Point, Supplier<List<Entry>>> contents = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private boolean unsaved;
  private long nextSave = System.nanoTime();
  private boolean timerSet;

  private Store(@Nullable Path file) {
    this.file = file;
    lock = file == null ? null : CheckpointLock.acquire(file);
  }

  /**
   * Claims a file, which need not exist, and reads it. One that is in use, damaged or too new, or
   * that could not be saved, is refused and left as it is. Without a file, nothing is kept.
   */
  public static Store open(@Nullable Path file) {
    Store store = new Store(file);
    try {
      if (file != null && Files.exists(file)) {
        read(file)
            .forEach(
                entry ->
                    store
                        .found
                        .computeIfAbsent(entry.point(), point -> new ArrayList<>())
                        .add(entry));
        store.found.forEach((point, entries) -> store.contents.put(point, () -> entries));
      }
      if (store.lock != null) {
        store.lock.notes().forEach(store::note);
      }
      return store;
    } catch (RuntimeException | Error e) {
      store.close();
      throw e;
    }
  }

  /** Returns what a file holds, without claiming it. */
  public static List<Entry> read(Path file) {
    return CheckpointFormat.read(file);
  }

  /** Returns the refusal of a file whose values make no sense. */
  public static IllegalArgumentException damaged(Path file, String symptom) {
    return Checks.refusal(
        "the checkpoint %s is damaged: %s; restore a copy, or name another file to start again",
        file, symptom);
  }

  /** Returns the file, if there is one. */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** Returns the points that the file had when it was opened. */
  public Set<Point> points() {
    return Collections.unmodifiableSet(found.keySet());
  }

  /** Returns what the file had for a point when it was opened. */
  public List<Entry> found(Point point) {
    return found.getOrDefault(point, List.of());
  }

  /**
   * Returns the settings that some work takes from the file, with a note. It takes none if a saved
   * point fits as it is, and refuses if the points disagree.
   *
   * @param offers for each point that the work could go on from, the defaults that would have to
   *     change
   */
  public Map<String, String> take(List<Map<String, String>> offers) {
    Map<String, String> taken = new LinkedHashMap<>();
    if (offers.stream().noneMatch(Map::isEmpty)) {
      offers.forEach(
          offer ->
              offer.forEach(
                  (name, value) ->
                      taken.merge(name, value, (one, other) -> agreed(name, one, other))));
    }
    taken.forEach(
        (name, value) ->
            note(
                TAKES
                    + "%s = %s from the checkpoint %s; for another, give that setting"
                        .formatted(name, value, file)));
    return taken;
  }

  /** Says why this work adds nothing to the other points of the file. */
  public void explainOthers(Set<Point> ours) {
    List<Point> others =
        points().stream()
            .map(point -> point.without(Set.of(Point.STEP)))
            .distinct()
            .filter(point -> !ours.contains(point))
            .toList();
    for (Point other : others.subList(0, Math.min(POINTS_EXPLAINED, others.size()))) {
      note(
          "the checkpoint %s has a point that is kept, but not added to: %s"
              .formatted(file, other.retirement().orElseGet(() -> other.contrastWith(ours))));
    }
    if (others.size() > POINTS_EXPLAINED) {
      note(
          "the checkpoint %s has %s more such points; the command results lists them"
              .formatted(file, others.size() - POINTS_EXPLAINED));
    }
  }

  /**
   * Has the file hold other entries for a point, now or soon. They may be asked for on another
   * thread.
   *
   * @throws UncheckedIOException if this save, or the last one, could not be written
   */
  public synchronized void save(Point point, Supplier<List<Entry>> entries) {
    if (lock == null) {
      return;
    }
    contents.put(point, entries);
    unsaved = true;
    long wait = nextSave - System.nanoTime();
    if (wait <= 0) {
      flush();
    } else if (!timerSet) {
      timerSet = true;
      CompletableFuture.delayedExecutor(wait, TimeUnit.NANOSECONDS, Runnable::run)
          .execute(this::flushOnTimer);
    }
  }

  /** Writes at once what is not yet saved. */
  public synchronized void flush() {
    if (unsaved && lock != null) {
      long start = System.nanoTime();
      Stream<Entry> entries = contents.values().stream().flatMap(some -> some.get().stream());
      AtomicFile.write(lock.target(), CheckpointFormat.text(entries)).forEach(this::note);
      unsaved = false;
      long end = System.nanoTime();
      nextSave = end + Math.max(NANOS_BETWEEN_SAVES, WORK_PER_SAVE * (end - start));
    }
  }

  /** Tells the user something at once, and keeps it for the results. */
  public synchronized void note(String note) {
    if (notes.add(note)) {
      Notes.say(note);
    }
  }

  /**
   * Returns what the file system could not protect, and what became of the points that were found.
   */
  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  /** Saves what is left, and gives up the file. */
  @Override
  public synchronized void close() {
    try (lock) {
      flush();
    } finally {
      unsaved = false; // the timer must not write once the lock is gone
    }
  }

  private String agreed(String name, String one, String other) {
    if (!one.equals(other)) {
      throw Checks.refusal(
          "the checkpoint %s has a point with %s = %s and one with %2$s = %4$s, and this run could go on from"
              + " either; give that setting",
          String.valueOf(file), name, one, other);
    }
    return one;
  }

  private synchronized void flushOnTimer() {
    timerSet = false;
    try {
      flush();
    } catch (UncheckedIOException ignored) {
      // The entries stay unsaved, so the run's own thread tries again and reports the failure.
    }
  }
}
