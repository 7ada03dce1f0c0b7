package fwi.runner.output;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import fwi.api.InputException;
import fwi.engine.Failure;
import fwi.engine.Notices;
import fwi.settings.Key.Trait;
import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import fwi.settings.input.Inputs;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A results folder that this process holds alone, and that remembers which files a run wrote.
 * Threads may write different files at once.
 */
public final class OutputFolder implements AutoCloseable {
  /** Fills a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes the whole content to a new file. */
    void writeTo(Path file) throws IOException;
  }

  private static final String MANIFEST = ".fwi-files";
  private static final String PARTIAL = ".part-";
  private static final List<String> RESULTS =
      List.of("model.npy", "model-vs.npy", "model-density.npy", "history.csv");

  /** A second lock from this process would not fail, and closing it would release the first. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel lock;
  private final Set<String> written = new LinkedHashSet<>();

  private OutputFolder(Path path, FileChannel lock) throws IOException {
    this.path = path;
    this.lock = lock;
    if (Files.exists(path.resolve(MANIFEST))) {
      written.addAll(Files.readAllLines(path.resolve(MANIFEST)));
    }
  }

  /** Makes the folder that {@code output} names, if need be, and locks it until closed. */
  public static OutputFolder lock(Settings settings) {
    Setting output = settings.require(Keys.OUTPUT);
    Path path;
    try {
      path =
          Files.isDirectory(output.path())
              ? output.path().toRealPath()
              : Files.createDirectories(output.path()).toRealPath();
    } catch (IOException e) {
      throw output.error("cannot make this folder (" + e + "). Choose another");
    }
    InputException busy =
        output.error("another run is using " + path + ". Wait for it, or choose another folder");
    if (!HELD.add(path)) {
      throw busy;
    }
    try {
      FileChannel channel = FileChannel.open(path.resolve(".fwi-lock"), CREATE, WRITE);
      if (channel.tryLock() != null) {
        return new OutputFolder(path, channel);
      }
      channel.close();
    } catch (IOException e) {
      HELD.remove(path);
      throw new Failure("Cannot write in " + path + ": " + e, e);
    }
    HELD.remove(path);
    throw busy;
  }

  /** Returns whether a folder holds the results or checkpoints of an inversion. */
  public static boolean holdsRun(Path folder) {
    return RESULTS.stream().anyMatch(name -> Files.exists(folder.resolve(name)))
        || (Files.exists(folder.resolve(MANIFEST)) && Files.exists(folder.resolve("checkpoints")));
  }

  /** Returns where the folder is. */
  public Path path() {
    return path;
  }

  /** Refuses to replace an input, or another run unless that was asked for. */
  public void requireRoomForRun(Settings settings, boolean mayHoldRun) {
    Set<String> replaced = new LinkedHashSet<>(written);
    replaced.addAll(RESULTS);
    requireNoInputAmong(replaced, settings);
    if (!mayHoldRun && holdsRun(path)) {
      throw new InputException(
          path
              + " already holds a run. Add --resume to continue it, or --overwrite to replace it, or set output to another folder.");
    }
  }

  /** Refuses settings that read one of these files of this folder. */
  public void requireNoInputAmong(Set<String> names, Settings settings) {
    Keys.all().stream()
        .filter(key -> key.is(Trait.PATH) && key.option().affectsResult())
        .flatMap(key -> settings.stages().stream().flatMap(stage -> stage.setting(key).stream()))
        .filter(Inputs::namesFile)
        .filter(
            input -> names.stream().anyMatch(name -> sameFile(input.path(), path.resolve(name))))
        .findFirst()
        .ifPresent(
            input -> {
              throw input.error("this file would be replaced. Set output to another folder");
            });
  }

  /** Returns the path of one of the run's files, which {@link #clear} will remove. */
  public synchronized Path file(String name) {
    Path file = path.resolve(name);
    try {
      if (!written.contains(name)) {
        Files.writeString(path.resolve(MANIFEST), name + "\n", CREATE, APPEND);
        written.add(name);
      }
      Files.createDirectories(file.getParent());
    } catch (IOException e) {
      throw failure(file, e);
    }
    return file;
  }

  /** Writes a file as UTF-8. */
  public void writeText(String name, String text) {
    write(name, file -> Files.writeString(file, text));
  }

  /** Writes a file. A reader sees the old content or the new, never a part. */
  public void write(String name, Content content) {
    replace(file(name), content);
  }

  /** Writes a file atomically, without counting it among a run's. */
  public static void replace(Path file, Content content) {
    Path partial = partial(file);
    try {
      content.writeTo(partial);
      Files.move(partial, file, ATOMIC_MOVE);
    } catch (IOException e) {
      partial.toFile().delete();
      throw failure(file, e);
    }
  }

  /** Removes a file, if it is there. */
  public void delete(String name) {
    try {
      Files.deleteIfExists(path.resolve(name));
    } catch (IOException e) {
      throw failure(path.resolve(name), e);
    }
  }

  /** Renames any results that are about to be computed anew. */
  public void setResultsAside(Notices notices) {
    for (String name : RESULTS) {
      Path aside = path.resolve("earlier-" + name);
      for (int n = 2; Files.exists(aside); n++) {
        aside = path.resolve("earlier-" + n + "-" + name);
      }
      if (path.resolve(name).toFile().renameTo(aside.toFile())) {
        notices.warn(
            "There is no checkpoint to resume, so the run starts afresh. "
                + name
                + " is kept as "
                + aside.getFileName()
                + ".");
      }
    }
  }

  /** Removes what earlier runs wrote, and nothing else. */
  public synchronized void clear() {
    for (String name : written) {
      Path file = path.resolve(name).normalize();
      try {
        Path parent = file.getParent();
        if (parent != null
            && Files.isDirectory(parent)
            && parent.toRealPath().startsWith(path)
            && !Files.isDirectory(file)) {
          Files.deleteIfExists(file);
          Files.deleteIfExists(partial(file));
          removeIfEmpty(parent);
        }
      } catch (IOException e) {
        throw failure(file, e);
      }
    }
    written.clear();
    delete(MANIFEST);
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw failure(path, e);
    } finally {
      HELD.remove(path);
    }
  }

  private void removeIfEmpty(Path folder) throws IOException {
    try {
      if (!folder.equals(path) && !Files.isSymbolicLink(folder)) {
        Files.delete(folder);
      }
    } catch (DirectoryNotEmptyException e) {
      // It holds more of the run's files, or the user's.
    }
  }

  private static Path partial(Path file) {
    return file.resolveSibling(PARTIAL + file.getFileName());
  }

  private static boolean sameFile(Path a, Path b) {
    try {
      return Files.exists(b) && Files.isSameFile(a, b);
    } catch (IOException e) {
      return false;
    }
  }

  private static Failure failure(Path file, IOException cause) {
    return new Failure("Cannot write " + file + ": " + cause + ". Is the disk full?", cause);
  }
}
