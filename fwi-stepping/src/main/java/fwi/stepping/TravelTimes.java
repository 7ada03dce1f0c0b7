package fwi.stepping;

import java.util.Arrays;
import java.util.List;

/**
 * Times before which no wave can have travelled from some points to the corners of coarse blocks.
 * They are shortest paths in 16 directions, at the greatest velocity of each block.
 */
public final class TravelTimes {
  /** Two blocks of padding let every corner look at its neighbours without a test. */
  private static final int PAD = 2;

  /** Nodes along a side of a block. */
  private static final int SIZE = 4;

  private final Strips strips;
  private final int down;
  private final int across;
  private final int width;

  /** Of the block below and to the right of each corner. */
  private final float[] slowness;

  private final float height;
  private final float breadth;

  /** Takes (v dt)^2 / (dx dz) at each node, in rows that start at {@code first}. */
  public TravelTimes(Strips strips, TimeAxis axis, float[] data, int first, int stride) {
    this.strips = strips;
    down = (strips.rows() + SIZE - 1) / SIZE;
    across = strips.columns() / SIZE;
    width = across + 1 + 2 * PAD;
    double dz = strips.grid().dz();
    double dx = strips.grid().dx();
    // A path between two of the directions is longer on the graph than in truth.
    double detour = StrictMath.cos(StrictMath.atan(Math.max(dz / dx, dx / dz) / 2) / 2);
    double safety = detour * axis.arrivalRatio(axis.band());
    height = (float) (safety * SIZE * dz);
    breadth = (float) (safety * SIZE * dx);
    slowness = new float[(down + 1 + 2 * PAD) * width];
    Arrays.fill(slowness, Float.POSITIVE_INFINITY);
    double unit = axis.dt() / Math.sqrt(dx * dz);
    float[] greatest = new float[strips.columns()];
    for (int i = 0; i < down; i++) {
      Arrays.fill(greatest, 0);
      for (int row = i * SIZE; row < Math.min(strips.rows(), (i + 1) * SIZE); row++) {
        int at = first + row * stride;
        for (int column = 0; column < greatest.length; column++) {
          greatest[column] = Math.max(greatest[column], data[at + column]);
        }
      }
      for (int j = 0; j < across; j++) {
        float c = 0;
        for (int column = j * SIZE; column < (j + 1) * SIZE; column++) {
          c = Math.max(c, greatest[column]);
        }
        slowness[corner(i, j)] = (float) (unit / Math.sqrt(c));
      }
    }
  }

  /**
   * Returns the first arrival from any of some points in each tile, as [strip][tile], in seconds.
   * Times beyond {@code horizon} may be infinite.
   */
  public float[][] from(List<OffGridPoints> points, double horizon) {
    return fromRuns(points.stream().flatMap(some -> some.runs().stream()).toList(), horizon);
  }

  /** Likewise from some runs of nodes. */
  public float[][] fromRuns(List<OffGridPoints.Run> runs, double horizon) {
    float[] time = new float[slowness.length];
    Arrays.fill(time, Float.POSITIVE_INFINITY);
    for (OffGridPoints.Run run : runs) {
      int last = (run.column() + run.length() - 1) / SIZE + 1;
      for (int i = run.row() / SIZE; i <= run.row() / SIZE + 1; i++) {
        Arrays.fill(time, corner(i, run.column() / SIZE), corner(i, last) + 1, 0);
      }
    }
    boolean[] fresh = new boolean[time.length];
    for (int at = 0; at < time.length; at++) {
      fresh[at] = time[at] == 0;
    }
    int direction = 1;
    while (sweep(time, fresh, direction, (float) horizon)) {
      direction = -direction;
    }
    return tiles(time);
  }

  /** Passes on the times that have fallen since their last turn, and says if there were any. */
  private boolean sweep(float[] time, boolean[] fresh, int direction, float horizon) {
    float diagonal = (float) Math.hypot(height, breadth);
    float steep = (float) Math.hypot(2 * height, breadth);
    float flat = (float) Math.hypot(height, 2 * breadth);
    boolean any = false;
    for (int at = direction > 0 ? 0 : time.length - 1;
        at >= 0 && at < time.length;
        at += direction) {
      if (!fresh[at] || time[at] > horizon) {
        continue;
      }
      fresh[at] = false;
      any = true;
      float now = time[at];
      for (int quadrant = 0; quadrant < 4; quadrant++) {
        int z = quadrant < 2 ? width : -width;
        int x = quadrant % 2 == 0 ? 1 : -1;
        int block = at + Math.min(z, 0) + Math.min(x, 0);
        float here = slowness[block];
        lower(time, fresh, at + z, now + height * here);
        lower(time, fresh, at + x, now + breadth * here);
        lower(time, fresh, at + z + x, now + diagonal * here);
        lower(time, fresh, at + 2 * z + x, now + steep * (here + slowness[block + z]) / 2);
        lower(time, fresh, at + z + 2 * x, now + flat * (here + slowness[block + x]) / 2);
      }
    }
    return any;
  }

  private static void lower(float[] time, boolean[] fresh, int at, float value) {
    if (value < time[at]) {
      time[at] = value;
      fresh[at] = true;
    }
  }

  private float[][] tiles(float[] time) {
    float[][] tiles = new float[strips.count()][strips.columns() / strips.tile()];
    int perTile = strips.tile() / SIZE;
    for (int strip = 0; strip < strips.count(); strip++) {
      Arrays.fill(tiles[strip], Float.POSITIVE_INFINITY);
      int last = (strips.firstRow(strip + 1) - 1) / SIZE + 1;
      for (int i = strips.firstRow(strip) / SIZE; i <= last; i++) {
        for (int tile = 0; tile < tiles[strip].length; tile++) {
          for (int j = tile * perTile; j <= (tile + 1) * perTile; j++) {
            tiles[strip][tile] = Math.min(tiles[strip][tile], time[corner(i, j)]);
          }
        }
      }
    }
    return tiles;
  }

  private int corner(int i, int j) {
    return (i + PAD) * width + j + PAD;
  }
}
