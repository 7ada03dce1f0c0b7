package fwi.stepping;

import static fwi.stepping.Figures.mib;

import fwi.api.InputException;
import fwi.api.Option;
import fwi.api.Setup;
import java.util.Optional;

/** The memory of the shots under way: the wavefields that each must have, and its {@link Tape}. */
public final class MemoryBudget {
  public static final Option<Optional<Long>> OPTION =
      Option.bytes("memory", 0, "Wavefield storage of all threads; auto is half the heap")
          .orAuto()
          .resourceOnly();

  private final Tape.Sizes sizes;
  private final int shots;
  private final long fieldBytes;
  private final long tapeBytes;
  private final long allFrames;

  /**
   * Shares the memory out, or refuses with the need and the remedy.
   *
   * @param memory the value of {@link #OPTION}
   * @param fieldBytes the wavefields of one shot
   * @param besideBytes all else that the solver holds, for all shots, but the record's filter
   */
  public MemoryBudget(
      Setup setup,
      TimeAxis axis,
      Optional<Long> memory,
      Tape.Sizes sizes,
      long fieldBytes,
      long besideBytes) {
    this.sizes = sizes;
    this.fieldBytes = fieldBytes;
    shots = setup.concurrentShots();
    allFrames = sizes.bytesForAll(axis.frames());
    long least = shots * (fieldBytes + sizes.leastBytes(axis.frames()));
    long heap = Runtime.getRuntime().maxMemory();
    long rest = besideBytes + RecordFilter.bytes(axis, setup.record());
    long most = heap / 10 * 8 - rest;
    String need =
        "%d shot%s at once on %s need%s at least %dm"
            .formatted(
                shots, shots == 1 ? "" : "s", setup.grid(), shots == 1 ? "s" : "", mib(least));
    String fewer = shots == 1 ? "" : ", or use fewer threads";
    if (memory.isPresent() && memory.get() < least) {
      throw new InputException(
          "propagator.memory = %sm is too little: %s. Raise it%s."
              .formatted(Figures.text(memory.get() / 0x1p20, 6), need, fewer));
    }
    if (least > most) {
      throw new InputException(
          "The Java heap of %dm is too small for any propagator.memory: %s for wavefields, and %dm beside them. Set JAVA_OPTS=-Xmx%dm%s."
              .formatted(mib(heap), need, mib(rest), mib(2 * (least + rest)), fewer));
    }
    tapeBytes = Math.min(most, memory.orElse(Math.max(least, heap / 2))) / shots - fieldBytes;
  }

  /** Returns an empty tape for one shot. */
  public Tape newTape() {
    return new Tape(sizes, tapeBytes);
  }

  /** Returns the bytes that a shot with this tape has taken. */
  public long bytesHeld(Tape tape) {
    return fieldBytes + tape.bytes();
  }

  /** Returns the most bytes that all shots under way may hold. */
  public long bytes() {
    return shots * (fieldBytes + Math.min(allFrames, tapeBytes));
  }

  /** Returns the value of the line "wavefield memory" in a solver's description. */
  public String describe() {
    return "at most "
        + mib(bytes())
        + " MiB"
        + (allFrames > tapeBytes ? ", recomputing what does not fit" : "");
  }
}
