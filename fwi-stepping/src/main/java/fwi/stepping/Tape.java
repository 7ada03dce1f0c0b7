package fwi.stepping;

import java.util.ArrayList;
import java.util.List;

/**
 * A stack of floats for snapshots and checkpoints. It takes its pages from the heap when they are
 * first needed, so it needs no long run of free memory, and keeps them.
 */
public final class Tape {
  /**
   * What a tape holds, in floats.
   *
   * @param piece the largest part of a snapshot that must lie in one array
   * @param snapshot the largest snapshot
   * @param state a checkpoint
   */
  public record Sizes(int piece, long snapshot, long state) {
    /** With its header, a page fills whole regions of the heap. */
    private static final int USUAL_PAGE = (1 << 20) - 2 * Floats.LINE;

    /** Returns the bytes that hold the snapshots of so many frames. */
    public long bytesForAll(int frames) {
      return bytesFor(frames * snapshot);
    }

    /** Returns the bytes with which {@link Checkpointing} can reverse any shot. */
    public long leastBytes(int frames) {
      return bytesFor(Checkpointing.leastCapacity(frames, snapshot, state));
    }

    private long bytesFor(long capacity) {
      int useful = pageLength() - piece;
      return (capacity + useful - 1) / useful * pageBytes();
    }

    private int pageLength() {
      return Math.max((int) Math.min(USUAL_PAGE, 4 * state), 16 * piece);
    }

    private long pageBytes() {
      return (pageLength() + 2L * Floats.LINE) * Float.BYTES;
    }
  }

  private final int pageLength;
  private final int largestPiece;
  private final long capacity;
  private final List<float[]> pages = new ArrayList<>();

  /** Makes a tape of at most so many bytes. */
  public Tape(Sizes sizes, long bytes) {
    largestPiece = sizes.piece();
    pageLength = sizes.pageLength();
    capacity = bytes / sizes.pageBytes() * (pageLength - largestPiece);
  }

  /** Returns how many floats fit, however they are cut into pieces. */
  public long capacity() {
    return capacity;
  }

  /** Returns the bytes that have been taken from the heap. */
  public long bytes() {
    return pages.size() * (pageLength + 2L * Floats.LINE) * Float.BYTES;
  }

  /** Makes sure that the pages for all positions before {@code end} exist. */
  public void extendTo(long end) {
    if (end > capacity) {
      throw new IllegalStateException("The tape holds " + capacity + " floats, not " + end);
    }
    while ((long) pages.size() * (pageLength - largestPiece) < end) {
      pages.add(new float[Floats.ALIGNED + pageLength]);
    }
  }

  /** Returns the page of a piece that starts at a position and is no larger than the largest. */
  public float[] page(long position) {
    return pages.get((int) (position / (pageLength - largestPiece)));
  }

  /** Returns where in its page that piece starts. */
  public int offset(long position) {
    return Floats.ALIGNED + (int) (position % (pageLength - largestPiece));
  }

  public void write(long position, float[] data, int from, int length) {
    extendTo(position + length);
    for (int done = 0; done < length; done += largestPiece) {
      int count = Math.min(largestPiece, length - done);
      System.arraycopy(data, from + done, page(position + done), offset(position + done), count);
    }
  }

  public void read(long position, float[] data, int to, int length) {
    for (int done = 0; done < length; done += largestPiece) {
      int count = Math.min(largestPiece, length - done);
      System.arraycopy(page(position + done), offset(position + done), data, to + done, count);
    }
  }
}
