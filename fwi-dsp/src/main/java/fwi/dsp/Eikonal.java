package fwi.dsp;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Position;
import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;

/**
 * First-arrival times in seconds from one source, |grad t| = 1 / v, by first-order fast marching.
 * Each node remembers the neighbours that its time came from, which gives the exact derivative of
 * the scheme by the logarithm of the slowness.
 */
public final class Eikonal {
  /** Within this many cells of the source the rays are taken as straight. */
  private static final double STRAIGHT = 1.6;

  private record Arrival(double time, int node) implements Comparable<Arrival> {
    @Override
    public int compareTo(Arrival other) {
      return Double.compare(time, other.time);
    }
  }

  private final Grid grid;
  private final double[] velocity;
  private final double[] times;
  private final int[] order;

  /** The axes are z, x and, in 3D, y. */
  private final int axes;

  private final int[] strides;
  private final int[] counts;
  private final double[] spacings;

  /** For each node and axis, the neighbour that its time came from, and that one's share. */
  private final int[] parents;

  private final double[] shares;
  private final double[] bySlowness;

  /** Solves for a source within the model. */
  public Eikonal(Model model, Position source) {
    grid = model.grid();
    velocity = model.velocity();
    int size = grid.size();
    times = new double[size];
    order = new int[size];
    axes = grid.is3d() ? 3 : 2;
    strides = new int[] {grid.ny() * grid.nx(), 1, grid.nx()};
    counts = new int[] {grid.nz(), grid.nx(), grid.ny()};
    spacings = new double[] {grid.dz(), grid.dx(), grid.dy()};
    parents = new int[axes * size];
    shares = new double[axes * size];
    bySlowness = new double[size];
    Arrays.fill(times, Double.POSITIVE_INFINITY);
    march(source);
  }

  /** Returns the time at each node, for reading only. */
  public double[] times() {
    return times;
  }

  /** Returns how the times change with a small change in the logarithm of each slowness. */
  public double[] perturb(double[] change) {
    double[] delay = new double[change.length];
    for (int i : order) {
      double inherited = 0;
      for (int link = axes * i; link < axes * (i + 1); link++) {
        inherited += shares[link] * delay[parents[link]];
      }
      delay[i] = inherited + bySlowness[i] * change[i];
    }
    return delay;
  }

  /** Adds the transpose of {@link #perturb} to a sum, and overwrites the delays on the way. */
  public void addTranspose(double[] delays, double[] sum) {
    for (int k = order.length - 1; k >= 0; k--) {
      int i = order[k];
      double delay = delays[i];
      if (delay != 0) {
        sum[i] += bySlowness[i] * delay;
        for (int link = axes * i; link < axes * (i + 1); link++) {
          delays[parents[link]] += shares[link] * delay;
        }
      }
    }
  }

  private void march(Position source) {
    PriorityQueue<Arrival> front = new PriorityQueue<>();
    BitSet seeds = new BitSet();
    for (int i = 0; i < times.length; i++) {
      Position at = Bilinear.position(grid, i);
      double z = at.z() - source.z();
      double y = at.y() - source.y();
      double x = at.x() - source.x();
      if (Math.abs(z) <= STRAIGHT * grid.dz()
          && Math.abs(y) <= STRAIGHT * grid.dy()
          && Math.abs(x) <= STRAIGHT * grid.dx()) {
        times[i] = Math.sqrt(z * z + x * x + y * y) / velocity[i];
        bySlowness[i] = times[i];
        seeds.set(i);
        front.add(new Arrival(times[i], i));
      }
    }
    BitSet passed = new BitSet();
    for (int count = 0; !front.isEmpty(); ) {
      int i = front.remove().node();
      if (!passed.get(i)) {
        passed.set(i);
        order[count++] = i;
        for (int side = 0; side < 2 * axes; side++) {
          int next = neighbour(i, side / 2, side % 2 == 0 ? -1 : 1);
          if (next >= 0 && !passed.get(next) && !seeds.get(next) && update(next, passed)) {
            front.add(new Arrival(times[next], next));
          }
        }
      }
    }
  }

  /** Takes a node's time from its earliest passed neighbours, and returns whether it fell. */
  private boolean update(int node, BitSet passed) {
    int[] from = new int[axes];
    double[] reached = new double[axes];
    double[] crossing = new double[axes];
    int latest = axes - 1;
    for (int axis = axes - 1; axis >= 0; axis--) {
      from[axis] = earlier(neighbour(node, axis, -1), neighbour(node, axis, 1), passed);
      reached[axis] = from[axis] < 0 ? Double.POSITIVE_INFINITY : times[from[axis]];
      crossing[axis] = spacings[axis] / velocity[node];
      latest = reached[axis] > reached[latest] ? axis : latest;
    }
    double[] share = new double[axes];
    int a = axes == 3 && latest == 0 ? 2 : 0;
    int b = axes == 3 && latest == 1 ? 2 : 1;
    double time = fromTwo(reached, crossing, a, b, share);
    if (axes == 3 && time > reached[latest]) {
      time = fromAll(reached, crossing, share);
    }
    if (time >= times[node]) {
      return false;
    }
    times[node] = time;
    // Times are homogeneous in the slownesses, so what the neighbours do not give is the node's.
    bySlowness[node] = time;
    for (int axis = 0; axis < axes; axis++) {
      parents[axes * node + axis] = Math.max(0, from[axis]);
      shares[axes * node + axis] = share[axis];
      bySlowness[node] -= from[axis] < 0 ? 0 : share[axis] * reached[axis];
    }
    return true;
  }

  /** Returns the time that two axes give, and fills in their shares. */
  private static double fromTwo(double[] reached, double[] crossing, int a, int b, double[] share) {
    double time = Math.min(reached[a] + crossing[a], reached[b] + crossing[b]);
    share[a] = reached[a] + crossing[a] <= reached[b] + crossing[b] ? 1 : 0;
    if (time > Math.max(reached[a], reached[b])) {
      // The front crosses the cell aslant: the squares of (t - reached) / crossing add up to 1.
      double p = 1 / (crossing[a] * crossing[a]);
      double q = 1 / (crossing[b] * crossing[b]);
      double lead = reached[a] - reached[b];
      double root = Math.sqrt(p + q - p * q * lead * lead);
      time = (p * reached[a] + q * reached[b] + root) / (p + q);
      share[a] = p * (time - reached[a]) / root;
    }
    share[b] = 1 - share[a];
    return time;
  }

  /** Solves the same equation with every axis, in times after the first one's. */
  private static double fromAll(double[] reached, double[] crossing, double[] share) {
    double[] moments = new double[3];
    for (int axis = 0; axis < share.length; axis++) {
      double lag = reached[axis] - reached[0];
      share[axis] = 1 / (crossing[axis] * crossing[axis]);
      moments[0] += share[axis];
      moments[1] += share[axis] * lag;
      moments[2] += share[axis] * lag * lag;
    }
    double root = Math.sqrt(moments[1] * moments[1] - moments[0] * (moments[2] - 1));
    double time = reached[0] + (moments[1] + root) / moments[0];
    Arrays.setAll(share, axis -> share[axis] * (time - reached[axis]) / root);
    return time;
  }

  private int earlier(int one, int other, BitSet passed) {
    int a = one >= 0 && passed.get(one) ? one : -1;
    int b = other >= 0 && passed.get(other) ? other : -1;
    return a < 0 || (b >= 0 && times[b] < times[a]) ? b : a;
  }

  private int neighbour(int node, int axis, int step) {
    int index = node / strides[axis] % counts[axis] + step;
    return index >= 0 && index < counts[axis] ? node + step * strides[axis] : -1;
  }
}
