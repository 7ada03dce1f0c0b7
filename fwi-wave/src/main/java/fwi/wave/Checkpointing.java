package fwi.wave;

/**
 * Presents the forward snapshots to the adjoint in reverse order, within the capacity of a tape.
 *
 * <p>If they all fit, they are stored. If not, the frames are cut into segments, each as long as
 * the tape then allows, and all but the last are computed again from a checkpoint. If the
 * checkpoints would not fit either, the frames are halved first. A frame that is computed again
 * comes out the same to the bit.
 */
final class Checkpointing {
  /** What is to be done; ranges of frames exclude their end, and positions are on the tape. */
  interface Actions {
    /** Advances the forward field. */
    void advance(int first, int end);

    /** Advances it and stores its snapshots, then takes the adjoint field back through them. */
    void storeAndReverse(int first, int end, long position);

    void save(long position);

    void restore(long position);
  }

  private final ActiveRegion region;
  private final long state;
  private final long capacity;
  private final Actions actions;

  /** Takes the lengths of a checkpoint and of the tape. */
  Checkpointing(ActiveRegion region, long state, long capacity, Actions actions) {
    this.region = region;
    this.state = state;
    this.capacity = capacity;
    this.actions = actions;
  }

  /** Returns a capacity that is enough for any shot. */
  static long leastCapacity(Layout layout, int frames) {
    long snapshot = (long) layout.rows * layout.columns;
    int halvings = Integer.SIZE - Integer.numberOfLeadingZeros(frames - 1);
    return Math.min(frames * snapshot, snapshot + (long) halvings * layout.stateLength);
  }

  /** Reverses all frames, starting from a forward field at rest. */
  void run() {
    reverse(0, region.frames(), 0);
  }

  private void reverse(int first, int last, long position) {
    int end = last;
    while (region.nodes(first, end) > capacity - position) {
      int split = fitsInSegments(first, end, position) ? reach(first, end, position) : -1;
      split = split < 0 ? (first + end) / 2 : split;
      actions.save(position);
      actions.advance(first, split);
      reverse(split, end, position + state);
      actions.restore(position);
      end = split;
    }
    actions.storeAndReverse(first, end, position);
  }

  /** Says whether one more pass over the frames is enough. */
  private boolean fitsInSegments(int first, int end, long position) {
    int frame = first;
    for (long at = position; frame < end && at <= capacity; at += state) {
      frame = reach(frame, end, at);
    }
    return frame == end;
  }

  /** Returns the end of the longest segment that fits above a position. */
  private int reach(int first, int end, long position) {
    int frame = first;
    while (frame < end && region.nodes(first, frame + 1) <= capacity - position) {
      frame++;
    }
    return frame;
  }
}
