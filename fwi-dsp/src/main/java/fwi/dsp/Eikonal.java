package fwi.dsp;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Position;
import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;

/**
 * First-arrival times in seconds from one source, |grad t| = 1 / v, by first-order fast marching.
 * Each node remembers the two neighbours that its time came from, which gives the exact derivative
 * of the scheme by the logarithm of the slowness.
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
  private final int[] first;
  private final int[] second;
  private final double[] byFirst;
  private final double[] bySecond;
  private final double[] bySlowness;

  /** Solves for a source within the model. */
  public Eikonal(Model model, Position source) {
    grid = model.grid();
    velocity = model.velocity();
    int size = grid.size();
    times = new double[size];
    order = new int[size];
    first = new int[size];
    second = new int[size];
    byFirst = new double[size];
    bySecond = new double[size];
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
      delay[i] =
          byFirst[i] * delay[first[i]] + bySecond[i] * delay[second[i]] + bySlowness[i] * change[i];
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
        delays[first[i]] += byFirst[i] * delay;
        delays[second[i]] += bySecond[i] * delay;
      }
    }
  }

  private void march(Position source) {
    int nx = grid.nx();
    PriorityQueue<Arrival> front = new PriorityQueue<>();
    BitSet seeds = new BitSet();
    for (int i = 0; i < times.length; i++) {
      double z = grid.z(i / nx) - source.z();
      double x = grid.x(i % nx) - source.x();
      if (Math.abs(z) <= STRAIGHT * grid.dz() && Math.abs(x) <= STRAIGHT * grid.dx()) {
        times[i] = Math.sqrt(z * z + x * x) / velocity[i];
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
        for (int next : new int[] {row(i, -1), row(i, 1), column(i, -1), column(i, 1)}) {
          if (next >= 0 && !passed.get(next) && !seeds.get(next) && update(next, passed)) {
            front.add(new Arrival(times[next], next));
          }
        }
      }
    }
  }

  /** Takes a node's time from its earliest passed neighbours, and returns whether it fell. */
  private boolean update(int node, BitSet passed) {
    int a = earlier(row(node, -1), row(node, 1), passed);
    int b = earlier(column(node, -1), column(node, 1), passed);
    double down = grid.dz() / velocity[node];
    double along = grid.dx() / velocity[node];
    double timeA = a < 0 ? Double.POSITIVE_INFINITY : times[a];
    double timeB = b < 0 ? Double.POSITIVE_INFINITY : times[b];
    double time = Math.min(timeA + down, timeB + along);
    double share = timeA + down <= timeB + along ? 1 : 0;
    if (time > Math.max(timeA, timeB)) {
      // The front crosses the cell aslant: ((t - a) / down)^2 + ((t - b) / along)^2 = 1.
      double p = 1 / (down * down);
      double q = 1 / (along * along);
      double root = Math.sqrt(p + q - p * q * (timeA - timeB) * (timeA - timeB));
      time = (p * timeA + q * timeB + root) / (p + q);
      share = p * (time - timeA) / root;
    }
    if (time >= times[node]) {
      return false;
    }
    times[node] = time;
    first[node] = a < 0 ? b : a;
    second[node] = b < 0 ? a : b;
    byFirst[node] = share;
    bySecond[node] = 1 - share;
    // Times are homogeneous in the slownesses, so what the neighbours do not give is the node's.
    bySlowness[node] = time - share * times[first[node]] - (1 - share) * times[second[node]];
    return true;
  }

  private int earlier(int one, int other, BitSet passed) {
    int a = one >= 0 && passed.get(one) ? one : -1;
    int b = other >= 0 && passed.get(other) ? other : -1;
    return a < 0 || (b >= 0 && times[b] < times[a]) ? b : a;
  }

  private int row(int node, int step) {
    int next = node + step * grid.nx();
    return next >= 0 && next < times.length ? next : -1;
  }

  private int column(int node, int step) {
    int column = node % grid.nx() + step;
    return column >= 0 && column < grid.nx() ? node + step : -1;
  }
}
