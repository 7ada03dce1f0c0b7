package fwi.runner.checkpoint;

import fwi.api.Iterate;
import fwi.api.State;
import fwi.runner.checkpoint.Header.Stored;
import fwi.runner.experiment.Experiment;
import fwi.runner.experiment.Fingerprint;
import fwi.runner.output.OutputFolder;
import fwi.runner.run.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The checkpoints of one run. An optimizer's history is many times the model and changes little, so
 * each array is stored once, and a file stays for as long as one of the last two refers to it.
 */
public final class Checkpoints {
  /** An array on the disk, with a hash that shows if its owner has changed it after all. */
  private record Known(Stored stored, long hash) {}

  private static final Logger LOG = LoggerFactory.getLogger(Checkpoints.class);

  private final OutputFolder folder;
  private final Map<String, String> fingerprint;
  private IdentityHashMap<double[], Known> known = new IdentityHashMap<>();
  private Set<Long> neededByLast = Set.of();
  private long last;
  private final Payload payload = new Payload();

  /** Opens the checkpoints in a folder, for a run of an experiment. */
  public Checkpoints(OutputFolder folder, Experiment experiment) {
    this.folder = folder;
    this.fingerprint = Fingerprint.of(experiment);
  }

  /**
   * Returns the newest good checkpoint.
   *
   * @throws fwi.api.InputException if it belongs to other settings or inputs
   */
  public Optional<Progress> resume() {
    List<Long> newestFirst = numbers();
    // Older files are stores of arrays: as checkpoints they may be whole, but far behind.
    for (long number : newestFirst.subList(0, Math.min(2, newestFirst.size()))) {
      try {
        return Optional.of(load(number, true));
      } catch (IOException e) {
        LOG.warn(
            "The checkpoint {} is damaged: {}. Falling back to the one before.",
            name(number),
            e.getMessage());
      }
    }
    for (long number : newestFirst) {
      try {
        return Optional.of(loadAsMuchAsPossible(number));
      } catch (IOException e) {
        LOG.debug("{} is of no use: {}", name(number), e.getMessage());
      }
    }
    return Optional.empty();
  }

  /**
   * Copies what is new in some progress, and returns the work of adding its checkpoint and removing
   * the files that the last two do not need. Any thread may do that work, before the next call.
   */
  public Runnable prepare(Progress progress) {
    long number = last + 1;
    payload.clear();
    Stored model = payload.append(number, progress.current().point());
    Stored gradient = payload.append(number, progress.current().gradient());
    Map<String, Stored> optimizer = new LinkedHashMap<>();
    IdentityHashMap<double[], Known> nowKnown = new IdentityHashMap<>();
    for (String name : progress.optimizer().names()) {
      double[] values = progress.optimizer().get(name);
      long hash = hash(values);
      Known earlier = known.get(values);
      Stored stored =
          earlier != null && earlier.hash() == hash
              ? earlier.stored()
              : payload.append(number, values);
      nowKnown.put(values, new Known(stored, hash));
      optimizer.put(name, stored);
    }
    Header header =
        new Header(
            fingerprint,
            progress.stage(),
            progress.current().value(),
            progress.evaluations(),
            progress.seconds(),
            progress.history(),
            model,
            gradient,
            optimizer);
    return () -> {
      folder.write(name(number), file -> CheckpointFile.write(file, header, payload));
      Set<Long> needed = needs(header);
      numbers().stream()
          .filter(n -> !needed.contains(n) && !neededByLast.contains(n))
          .forEach(n -> folder.delete(name(n)));
      known = nowKnown;
      neededByLast = needed;
      last = number;
    };
  }

  private Progress loadAsMuchAsPossible(long number) throws IOException {
    try {
      return load(number, true);
    } catch (IOException e) {
      Progress progress = load(number, false);
      LOG.warn(
          "The optimizer's history is lost. It starts anew, so the result will differ a little from that of an unbroken run.");
      return progress;
    }
  }

  private Progress load(long number, boolean withOptimizer) throws IOException {
    Header header = CheckpointFile.readHeader(path(number));
    ResumeCheck.require(header.fingerprint(), fingerprint, header.stage().number());
    Iterate current = Iterate.of(read(header.model()), header.misfit(), read(header.gradient()));
    State state = State.empty();
    if (withOptimizer) {
      for (Map.Entry<String, Stored> entry : header.optimizer().entrySet()) {
        state = state.with(entry.getKey(), read(entry.getValue()));
      }
    }
    neededByLast = needs(header);
    last = number;
    Progress progress =
        new Progress(
            header.stage(),
            current,
            state,
            header.history(),
            header.evaluations(),
            header.seconds());
    LOG.info(
        "Resuming after iteration {}, in stage {}.",
        progress.last().iteration(),
        header.stage().number());
    return progress;
  }

  private double[] read(Stored stored) throws IOException {
    return CheckpointFile.readArray(path(stored.checkpoint()), stored);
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

  private static Set<Long> needs(Header header) {
    Set<Long> numbers = new HashSet<>(Set.of(header.model().checkpoint()));
    header.optimizer().values().forEach(stored -> numbers.add(stored.checkpoint()));
    return numbers;
  }

  private List<Long> numbers() {
    String[] names = folder.path().resolve("checkpoints").toFile().list();
    return Stream.ofNullable(names)
        .flatMap(Arrays::stream)
        .filter(name -> name.matches("\\d{6,12}\\.ckpt"))
        .map(name -> Long.valueOf(name.substring(0, name.indexOf('.'))))
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  private Path path(long number) {
    return folder.path().resolve(name(number));
  }

  private static String name(long number) {
    return String.format(Locale.ROOT, "checkpoints/%06d.ckpt", number);
  }
}
