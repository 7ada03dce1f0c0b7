package fwi.stepping;

/**
 * Presents the forward snapshots to the adjoint in reverse order, within the capacity of a tape.
 *
 * <p>If they all fit, they are stored. If not, the frames are cut into segments, as long as the
 * tape then allows, and all but the last are computed again from a checkpoint. If the checkpoints
 * would not fit either, the frames are halved first. A frame that is computed again comes out the
 * same to the bit.
 */
public final class Checkpointing {
  /** What is to be done; ranges of frames exclude their end, and positions are on the tape. */
  public interface Actions {
    /** Advances the forward field. */
    void advance(int first, int end);

    /** Advances it and stores its snapshots, then takes the adjoint field back through them. */
    void storeAndReverse(int first, int end, long position);

    void save(long position);

    void restore(long position);
  }

  /** The snapshots of a shot, whose length may change from frame to frame. */
  public interface Snapshots {
    int frames();

    /** Returns the floats of the frames from {@code first} up to {@code end}. */
    long length(int first, int end);
  }

  private final Snapshots snapshots;
  private final long state;
  private final long capacity;
  private final Actions actions;

  /** Takes the lengths of a checkpoint and of the tape. */
  public Checkpointing(Snapshots snapshots, long state, long capacity, Actions actions) {
    this.snapshots = snapshots;
    this.state = state;
    this.capacity = capacity;
    this.actions = actions;
  }

  /** Returns a capacity that is enough for any shot, after the best number of halvings. */
  static long leastCapacity(int frames, long snapshot, long state) {
    long least = frames * snapshot;
    long below = 0;
    for (int left = frames; below < least; left = (left + 1) / 2) {
      // The last segment is one frame long, and each before it has a checkpoint's room more.
      long room = snapshot;
      for (long held = 1; held < left; held += room / snapshot) {
        room += state;
      }
      least = Math.min(least, below + room);
      below += state;
    }
    return least;
  }

  /** Reverses all frames, starting from a forward field at rest. */
  public void run() {
    reverse(0, snapshots.frames(), 0);
  }

  private void reverse(int first, int last, long position) {
    int end = last;
    while (snapshots.length(first, end) > capacity - position) {
      int segments = segments(first, end, position);
      int split = segments == 0 ? (first + end) / 2 : end;
      // The last segment is not computed again, so it is made the longest.
      for (int segment = segments - 1; segment > 0; segment--) {
        split = reachBack(first, split, position + segment * state);
      }
      actions.save(position);
      actions.advance(first, split);
      reverse(split, end, position + state);
      actions.restore(position);
      end = split;
    }
    actions.storeAndReverse(first, end, position);
  }

  /** Returns the fewest segments in which one more pass over the frames is enough, or else 0. */
  private int segments(int first, int end, long position) {
    int frame = first;
    int segments = 0;
    for (long at = position; frame < end && at <= capacity; at += state) {
      frame = reach(frame, end, at);
      segments++;
    }
    return frame == end ? segments : 0;
  }

  /** Returns the start of the longest segment that ends at a frame and fits above a position. */
  private int reachBack(int first, int end, long position) {
    int frame = end;
    while (frame > first && snapshots.length(frame - 1, end) <= capacity - position) {
      frame--;
    }
    return frame;
  }

  /** Returns the end of the longest segment that fits above a position. */
  private int reach(int first, int end, long position) {
    int frame = first;
    while (frame < end && snapshots.length(first, frame + 1) <= capacity - position) {
      frame++;
    }
    return frame;
  }
}
