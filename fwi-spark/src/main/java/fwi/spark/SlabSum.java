package fwi.spark;

import com.google.common.collect.Iterators;
import fwi.engine.ShotResult;
import fwi.spark.Schedule.Span;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Adds the shots' gradients on the executors, so that the driver gets one vector however many shots
 * there are. A shuffle brings one slab of every gradient to one task, which adds them in shot
 * order. Each value thus meets the very additions that it would meet on one machine.
 *
 * <p>A key is slab * shots + the shot's place. The replies travel as one slab more.
 */
final class SlabSum extends Partitioner {
  private static final long serialVersionUID = 1;

  /** Smaller pieces cost more to fetch than to add, and larger ones crowd an executor's heap. */
  private static final long LEAST_BYTES = 1 << 20;

  private static final long MOST_BYTES = 32 << 20;

  private final double[] weights;
  private final int[] firstOfTask;
  private final int length;
  private final int slabs;

  /** Takes a weight for each shot of the tasks, and the length of a gradient. */
  SlabSum(List<Span> tasks, double[] weights, int length, int slots) {
    this.weights = weights;
    this.length = length;
    firstOfTask = tasks.stream().mapToInt(Span::from).toArray();
    long bytes = (long) Double.BYTES * length;
    slabs = (int) Math.max(2 + bytes / MOST_BYTES, Math.min(slots, bytes / LEAST_BYTES));
  }

  @Override
  public int numPartitions() {
    return slabs + 1;
  }

  @Override
  public int getPartition(Object key) {
    return (int) ((Long) key / weights.length);
  }

  /** Returns each slab's sum, and then the replies without their gradients. */
  JavaRDD<Serializable> of(JavaRDD<Reply<ShotResult>> replies) {
    return replies
        .mapPartitionsWithIndex((task, one) -> cut(firstOfTask[task], one.next()), false)
        .mapToPair(piece -> piece)
        .repartitionAndSortWithinPartitions(this)
        .values()
        .mapPartitionsWithIndex(this::add, false);
  }

  /** Takes what {@link #of} gave: joins the slabs, and hands on the replies in order. */
  @SuppressWarnings("unchecked") // Only replies follow the slabs.
  double[] join(List<Serializable> parts, Consumer<Reply<ShotResult>> inOrder) {
    parts.subList(slabs, parts.size()).forEach(reply -> inOrder.accept((Reply<ShotResult>) reply));
    double[] sum = new double[length];
    for (int slab = 0; slab < slabs; slab++) {
      System.arraycopy(parts.get(slab), 0, sum, start(slab), start(slab + 1) - start(slab));
    }
    return sum;
  }

  private int start(int slab) {
    return (int) ((long) length * slab / slabs);
  }

  private Iterator<Tuple2<Long, Serializable>> cut(int first, Reply<ShotResult> reply) {
    List<ShotResult> results = reply.results();
    var pieces =
        IntStream.range(0, results.size() * slabs)
            .mapToObj(i -> piece(results.get(i / slabs).gradient(), first + i / slabs, i % slabs));
    Reply<ShotResult> rest = reply.with(results.stream().map(SlabSum::bare).toList());
    return Iterators.concat(pieces.iterator(), List.of(keyed(slabs, first, rest)).iterator());
  }

  private Tuple2<Long, Serializable> piece(double[] gradient, int place, int slab) {
    double[] values = Arrays.copyOfRange(gradient, start(slab), start(slab + 1));
    Arrays.setAll(values, i -> weights[place] * values[i]);
    return keyed(slab, place, values);
  }

  private Tuple2<Long, Serializable> keyed(int slab, int place, Serializable value) {
    return new Tuple2<>((long) slab * weights.length + place, value);
  }

  private Iterator<Serializable> add(Integer slab, Iterator<Serializable> pieces) {
    if (slab == slabs) {
      return pieces;
    }
    double[] sum = new double[start(slab + 1) - start(slab)];
    while (pieces.hasNext()) {
      double[] piece = (double[]) pieces.next();
      Arrays.setAll(sum, i -> sum[i] + piece[i]);
    }
    return List.<Serializable>of(sum).iterator();
  }

  private static ShotResult bare(ShotResult shot) {
    return new ShotResult(shot.value(), new double[0], shot.scale(), shot.tallies(), shot.fault());
  }
}
