package fwi.runner.checkpoint;

import fwi.api.Iterate;
import fwi.api.State;
import fwi.engine.Failure;
import fwi.engine.Notices;
import fwi.engine.Snapshot;
import fwi.runner.checkpoint.CheckpointFile.Corrupt;
import fwi.runner.checkpoint.Header.Stored;
import fwi.settings.plan.Fingerprint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The newest good checkpoint in a folder. Only one that is proven corrupt is passed over; any other
 * failure stops the search. Nothing changes on the disk before {@link #setDamagedAside}.
 */
public final class Recovery {
  private static final String DAMAGED = "damaged-checkpoints";

  private final Path output;
  private final Set<String> damaged = new TreeSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private Optional<Snapshot> snapshot = Optional.empty();
  private Set<Long> files = Set.of();
  private long number;

  private Recovery(Path output) {
    this.output = output;
  }

  /** Returns the recovery of a run that starts afresh. */
  public static Recovery none(Path output) {
    return new Recovery(output);
  }

  /**
   * Searches a run's folder.
   *
   * @throws InputException if the checkpoint belongs to other settings or inputs, or a newer fwi
   * @throws Failure if a file cannot be read
   */
  public static Recovery search(Path output, Fingerprint fingerprint, int shots) {
    Recovery recovery = new Recovery(output);
    List<Long> newestFirst = Checkpoints.numbers(output);
    // Older files are stores of arrays: as checkpoints they may be whole, but far behind.
    for (long number : newestFirst.subList(0, Math.min(2, newestFirst.size()))) {
      if (recovery.load(number, true, fingerprint, shots)) {
        return recovery;
      }
    }
    for (long number : newestFirst) {
      if (recovery.load(number, true, fingerprint, shots)
          || recovery.load(number, false, fingerprint, shots)) {
        break;
      }
    }
    return recovery;
  }

  /** Returns where the run goes on from, unless no checkpoint is of use. */
  public Optional<Snapshot> snapshot() {
    return snapshot;
  }

  /** Keeps every file that was passed over in another folder, and says what was found. */
  public void setDamagedAside(Notices notices) {
    warnings.forEach(notices::warn);
    List<String> kept = new ArrayList<>();
    for (long other : damaged.isEmpty() ? List.<Long>of() : Checkpoints.numbers(output)) {
      Path file = output.resolve(Checkpoints.name(other));
      String name = String.valueOf(file.getFileName());
      if (other > number || damaged.contains(name)) {
        setAside(file, files.contains(other));
        kept.add(name);
      }
    }
    if (!kept.isEmpty()) {
      notices.warn("Kept in " + output.resolve(DAMAGED) + ": " + String.join(", ", kept) + ".");
    }
    snapshot.ifPresent(
        at ->
            notices.info(
                "Resuming after iteration "
                    + at.last().iteration()
                    + ", in stage "
                    + at.stage().number()
                    + "."));
  }

  long number() {
    return number;
  }

  Set<Long> files() {
    return files;
  }

  private void setAside(Path file, boolean stillNeeded) {
    try {
      Path folder = Files.createDirectories(output.resolve(DAMAGED));
      Path aside = folder.resolve(file.getFileName());
      for (int n = 2; Files.exists(aside, LinkOption.NOFOLLOW_LINKS); n++) {
        aside = folder.resolve(file.getFileName() + "." + n);
      }
      if (stillNeeded) {
        Files.copy(file, aside);
      } else {
        Files.move(file, aside);
      }
    } catch (IOException e) {
      throw new Failure("Cannot set the damaged checkpoint " + file + " aside: " + e + ".", e);
    }
  }

  private boolean load(long candidate, boolean withOptimizer, Fingerprint fingerprint, int shots) {
    Path file = output.resolve(Checkpoints.name(candidate));
    try {
      Header header = CheckpointFile.readHeader(file);
      ResumeCheck.require(header, fingerprint);
      long gradients =
          header.shotGradients() == FirstFormat.UNCOUNTED
              ? (long) shots * header.evaluations()
              : header.shotGradients();
      snapshot =
          Optional.of(
              new Snapshot(
                  header.stage(),
                  Iterate.of(read(header.model()), header.misfit(), read(header.gradient())),
                  read(withOptimizer ? header.optimizer() : Map.of()),
                  header.history(),
                  new Snapshot.Cost(header.evaluations(), gradients, header.seconds()),
                  header.decisions(),
                  read(header.strategy())));
      files = header.files();
      number = candidate;
      if (!withOptimizer) {
        warnings.add(
            "The optimizer's history is lost. It starts anew, so the result will differ a little from that of an unbroken run.");
      }
      return true;
    } catch (Corrupt e) {
      damaged.add(e.file());
      warnings.add(
          "The checkpoint " + Checkpoints.name(candidate) + " is damaged: " + e.getMessage() + ".");
      return false;
    } catch (IOException e) {
      throw new Failure(
          "Cannot read the checkpoint "
              + file
              + ": "
              + e
              + ". Nothing was changed; resume when it can be read.",
          e);
    }
  }

  private State read(Map<String, Stored> arrays) throws IOException {
    State state = State.empty();
    for (Map.Entry<String, Stored> entry : arrays.entrySet()) {
      state = state.with(entry.getKey(), read(entry.getValue()));
    }
    return state;
  }

  private double[] read(Stored stored) throws IOException {
    return CheckpointFile.readArray(output.resolve(Checkpoints.name(stored.checkpoint())), stored);
  }
}
