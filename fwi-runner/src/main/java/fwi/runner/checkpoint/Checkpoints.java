package fwi.runner.checkpoint;

import fwi.api.State;
import fwi.engine.Failure;
import fwi.engine.Snapshot;
import fwi.runner.checkpoint.Header.Stored;
import fwi.runner.output.OutputFolder;
import fwi.settings.plan.Fingerprint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Writes the checkpoints of one run. An optimizer's history is many times the model and changes
 * little, so each array is stored once, and a file stays while one of the last two refers to it.
 */
public final class Checkpoints {
  /** An array on the disk, with a hash that shows if its owner has changed it after all. */
  private record Known(Stored stored, long hash) {}

  static final String FOLDER = "checkpoints";

  private final OutputFolder folder;
  private final Fingerprint fingerprint;
  private final Origin origin;
  private IdentityHashMap<double[], Known> known = new IdentityHashMap<>();
  private Set<Long> neededByLast;
  private long last;

  /** Goes on after what a recovery found. */
  public Checkpoints(OutputFolder folder, Fingerprint fingerprint, Origin origin, Recovery from) {
    this.folder = folder;
    this.fingerprint = fingerprint;
    this.origin = origin;
    neededByLast = from.files();
    last = from.number();
  }

  /**
   * Returns the work of adding a snapshot's checkpoint and removing the files that the last two do
   * not need. Any thread may do that work, before the next call.
   *
   * @param later whether a spare thread does it while the run goes on, and a plugin could change
   *     its arrays
   */
  public Runnable prepare(Snapshot now, boolean later) {
    long number = last + 1;
    Payload payload = new Payload();
    Function<double[], Stored> append =
        values -> payload.append(number, later ? values.clone() : values);
    IdentityHashMap<double[], Known> nowKnown = new IdentityHashMap<>();
    Header header =
        new Header(
            origin.format(),
            fingerprint.values(),
            fingerprint.implied(),
            now.stage(),
            now.current().value(),
            now.cost().evaluations(),
            now.cost().shotGradients(),
            now.cost().seconds(),
            now.history(),
            now.decisions(),
            payload.append(number, now.current().point()),
            payload.append(number, now.current().gradient()),
            store(now.optimizer(), later, append, nowKnown),
            store(now.strategy(), later, append, nowKnown));
    return () -> {
      folder.write(name(number), file -> CheckpointFile.write(file, header, payload));
      Set<Long> needed = header.files();
      numbers(folder.path()).stream()
          .filter(n -> !needed.contains(n) && !neededByLast.contains(n))
          .forEach(n -> folder.delete(name(n)));
      known = nowKnown;
      neededByLast = needed;
      last = number;
    };
  }

  /** Lets go of the stored arrays, so that a run's report can have their memory. */
  public void release() {
    known = new IdentityHashMap<>();
  }

  /** Returns the newest header that can be read. A recovery reports on those that cannot. */
  static Optional<Header> anyHeader(Path output) {
    for (long number : numbers(output)) {
      try {
        return Optional.of(CheckpointFile.readHeader(output.resolve(name(number))));
      } catch (IOException e) {
        // An older one may do.
      }
    }
    return Optional.empty();
  }

  /** Returns the numbers of the checkpoints in a run's folder, newest first. */
  static List<Long> numbers(Path output) {
    Path folder = output.resolve(FOLDER);
    if (Files.notExists(folder, LinkOption.NOFOLLOW_LINKS) || Files.isRegularFile(output)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.matches("\\d{6,12}\\.ckpt"))
          .map(name -> Long.valueOf(name.substring(0, name.indexOf('.'))))
          .sorted(Comparator.reverseOrder())
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new Failure("Cannot list the checkpoints in " + folder + ": " + e + ".", e);
    }
  }

  static String name(long number) {
    return String.format(Locale.ROOT, "%s/%06d.ckpt", FOLDER, number);
  }

  private Map<String, Stored> store(
      State state,
      boolean parallel,
      Function<double[], Stored> append,
      IdentityHashMap<double[], Known> nowKnown) {
    Map<String, Stored> places = new LinkedHashMap<>();
    List<String> names = List.copyOf(state.names());
    long[] hashes =
        (parallel ? names.parallelStream() : names.stream())
            .mapToLong(name -> hash(state.get(name)))
            .toArray();
    for (String name : names) {
      double[] values = state.get(name);
      long hash = hashes[places.size()];
      Known earlier = known.get(values);
      Stored stored =
          earlier != null && earlier.hash() == hash ? earlier.stored() : append.apply(values);
      nowKnown.put(values, new Known(stored, hash));
      places.put(name, stored);
    }
    return places;
  }

  /** Weighs each value by its place, so that no step of the loop waits for a product. */
  private static long hash(double[] values) {
    long hash = 0;
    for (int i = 0; i < values.length; i++) {
      long bits = Double.doubleToRawLongBits(values[i]);
      hash += (bits ^ (bits >>> 32)) * (2L * i + 1);
    }
    return hash;
  }
}
