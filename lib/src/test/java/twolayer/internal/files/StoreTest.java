package twolayer.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static twolayer.Refusals.assertRefused;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.SyncFailedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twolayer.internal.Checks;

/** Checkpoints on file systems and among accounts that give less than a local disk does. */
class StoreTest {
  @TempDir Path folder;

  @Test
  void eachPointGetsItsOwnValuesBack() {
    Path file = folder.resolve("c");
    Entry seven =
        new Entry(new Point(Map.of("users", 7)), Map.of("best", "x = 2", "sha-256", ""), Map.of());
    Entry eight =
        new Entry(new Point(Map.of("users", 8)), Map.of("best", "x = 3"), Map.of("stop", "frames"));
    for (Entry entry : List.of(eight, seven)) {
      try (Store store = Store.open(file)) {
        assertEquals(List.of(), store.found(entry.point()));
        store.save(entry.point(), () -> List.of(entry));
        assertRefused(() -> Store.open(file), "in use");
      }
    }
    assertEquals(List.of(eight, seven), Store.read(file));
  }

  @Test
  void whatIsWrittenCanBeReadPastTheLimitOnInputFiles() {
    Path file = folder.resolve("c");
    Entry entry =
        new Entry(new Point(Map.of()), Map.of("long", "0".repeat(Checks.MAX_FILE_BYTES)), Map.of());
    try (Store store = Store.open(file)) {
      store.save(entry.point(), () -> List.of(entry));
    }
    assertTrue(Store.read(file).equals(List.of(entry)));
  }

  /**
   * To this account, a lock file without write permission is like one that another account left.
   */
  @Test
  void aLockFileOfAnotherAccountBindsOnlyWhileItsRunLives() throws IOException {
    Path file = folder.resolve("c");
    Path leftover = Files.createFile(folder.resolve(".c.lock"));
    assertTrue(leftover.toFile().setReadOnly());
    assumeFalse(Files.isWritable(leftover), "the superuser may write to any file");
    assertRefused(() -> CheckpointLock.acquire(file, (channel, shared) -> false), "in use");
    try (CheckpointLock lock = CheckpointLock.acquire(file)) {
      assertEquals(List.of(), lock.notes());
    }
    assertFalse(Files.exists(leftover));
  }

  @Test
  void withoutLocksARunGoesOnWithANote() {
    CheckpointLock.Locks none =
        (channel, shared) -> {
          throw new IOException("No locks available");
        };
    try (CheckpointLock lock = CheckpointLock.acquire(folder.resolve("c"), none)) {
      assertTrue(lock.notes().toString().contains("cannot be locked (No locks available)"));
    }
    assertFalse(Files.exists(folder.resolve(".c.lock")));
  }

  @Test
  void withoutChmodAndSyncAFileIsWrittenWithNotes() throws IOException {
    AtomicFile.Steps refusing =
        new AtomicFile.Steps() {
          @Override
          public void copyPermissions(Path from, Path to) throws IOException {
            throw new FileSystemException(to.toString(), null, "Operation not permitted");
          }

          @Override
          public void sync(FileOutputStream out) throws IOException {
            throw new SyncFailedException("sync failed");
          }
        };
    Path file = Files.writeString(folder.resolve("c"), "old");
    List<String> notes = AtomicFile.write(file, "new".getBytes(UTF_8), refusing);
    assertEquals("new", Files.readString(file));
    assertTrue(
        notes.get(0).contains("chmod") && notes.get(1).contains("power cut"), notes::toString);
  }
}
