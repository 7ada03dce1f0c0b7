package fwi.stepping;

import fwi.api.InputException;
import java.util.Arrays;

/**
 * The columns of each strip that are updated in each frame: those that the source can have reached,
 * and from which a receiver can still be reached before the record ends. Nothing else touches the
 * data or the gradient, so the same region serves the forward and the adjoint field.
 */
public final class ActiveRegion implements Checkpointing.Snapshots {
  private final Strips strips;
  private final int frames;
  private final int[] from;
  private final int[] to;

  private final long[] before;

  private ActiveRegion(Strips strips, int frames, int[] from, int[] to) {
    this.strips = strips;
    this.frames = frames;
    this.from = from;
    this.to = to;
    before = new long[from.length + 1];
    for (int at = 0; at < from.length; at++) {
      before[at + 1] = before[at] + (long) strips.height(at % strips.count()) * (to[at] - from[at]);
    }
  }

  /** Returns the bytes that a region takes, and refuses one that no array can hold. */
  public static long bytes(Strips strips, TimeAxis axis) {
    long entries = (long) axis.frames() * strips.count();
    if (entries > Floats.MOST) {
      throw new InputException(
          "%d snapshots of %s are too many for one solver. Shorten the record, or crop the model."
              .formatted(axis.frames(), strips.grid()));
    }
    return entries * (2 * Integer.BYTES + Long.BYTES);
  }

  public static ActiveRegion whole(Strips strips, TimeAxis axis) {
    int[] to = new int[axis.frames() * strips.count()];
    Arrays.fill(to, strips.columns());
    return new ActiveRegion(strips, axis.frames(), new int[to.length], to);
  }

  /** Takes the travel times from the source and to the receivers, as [strip][tile]. */
  public static ActiveRegion between(
      Strips strips, TimeAxis axis, float[][] fromSource, float[][] toReceivers) {
    int frames = axis.frames();
    double interval = axis.stepsPerFrame() * axis.dt();
    int[] from = new int[frames * strips.count()];
    int[] to = new int[from.length];
    for (int strip = 0; strip < strips.count(); strip++) {
      Hull reached = new Hull(fromSource[strip]);
      for (int frame = 0; frame < frames; frame++) {
        reached.growTo((frame + 1) * interval);
        from[frame * strips.count() + strip] = reached.from;
        to[frame * strips.count() + strip] = reached.to;
      }
      Hull heard = new Hull(toReceivers[strip]);
      for (int frame = frames - 1; frame >= 0; frame--) {
        heard.growTo((frames - frame) * interval);
        int at = frame * strips.count() + strip;
        int first = Math.max(from[at], heard.from) * strips.tile();
        int end = Math.min(to[at], heard.to) * strips.tile();
        // A side layer is updated whole or not at all.
        boolean empty = end <= first;
        from[at] = empty || first < strips.sideColumns() ? 0 : Math.min(first, inner(strips));
        to[at] =
            empty
                ? 0
                : end > inner(strips) ? strips.columns() : Math.max(end, strips.sideColumns());
      }
    }
    return new ActiveRegion(strips, frames, from, to);
  }

  private static int inner(Strips strips) {
    return strips.columns() - strips.sideColumns();
  }

  @Override
  public int frames() {
    return frames;
  }

  public int from(int frame, int strip) {
    return from[frame * strips.count() + strip];
  }

  /** Returns the column after the last; it equals {@link #from} where a strip is at rest. */
  public int to(int frame, int strip) {
    return to[frame * strips.count() + strip];
  }

  /** Returns the number of nodes in the frames from {@code first} up to {@code end}. */
  @Override
  public long length(int first, int end) {
    return before(end, 0) - before(first, 0);
  }

  /** Returns the number of nodes in all earlier frames, and in this one's earlier strips. */
  public long before(int frame, int strip) {
    return before[frame * strips.count() + strip];
  }

  /** The least run of tiles that holds all those with a time up to some limit. */
  private static final class Hull {
    private final float[] leftwards;
    private final float[] rightwards;
    int from;
    int to;

    Hull(float[] times) {
      leftwards = times.clone();
      rightwards = times.clone();
      for (int i = 1, j = times.length - 2; j >= 0; i++, j--) {
        leftwards[i] = Math.min(leftwards[i], leftwards[i - 1]);
        rightwards[j] = Math.min(rightwards[j], rightwards[j + 1]);
      }
      from = times.length;
    }

    void growTo(double time) {
      while (from > 0 && leftwards[from - 1] <= time) {
        from--;
      }
      while (to < rightwards.length && rightwards[to] <= time) {
        to++;
      }
    }
  }
}
