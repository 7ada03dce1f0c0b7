package fwi.spark;

import fwi.engine.Recording;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.spark.Dependency;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * The observed data, a partition for each shot, kept on the executors. A lost shot is modelled
 * again or, if it was recorded, fetched from its own broadcast. Those the driver spills to disk,
 * whereas a parallelized collection would stay in its heap and travel with every task.
 */
final class ObservedRdd extends RDD<Traces> {
  private static final long serialVersionUID = 1;

  private record Part(int index, @Nullable Broadcast<Traces> recorded) implements Partition {}

  private final Broadcast<Plan> plan;
  private final int localSlots;
  private final transient Partition[] parts;

  ObservedRdd(Cluster cluster, Plan plan, Optional<Recording> recording) {
    super(
        cluster.context().sc(),
        CollectionConverters.asScala(List.<Dependency<?>>of()).toList(),
        ClassTag.apply(Traces.class));
    this.plan = cluster.context().broadcast(plan);
    localSlots = cluster.slots();
    parts = new Partition[plan.layouts().size()];
    for (int shot = 0; shot < parts.length; shot++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      Broadcast<Traces> recorded =
          recording.isEmpty()
              ? null
              : cluster.context().broadcast(Traces.of(recording.get(), shot));
      parts[shot] = new Part(shot, recorded);
    }
    persist(StorageLevel.MEMORY_AND_DISK());
  }

  /** Returns the host of the executor that calls. */
  Host host() {
    return Host.of(plan, localSlots);
  }

  @Override
  public Partition[] getPartitions() {
    return parts;
  }

  @Override
  public Iterator<Traces> compute(Partition partition, TaskContext task) {
    Broadcast<Traces> recorded = ((Part) partition).recorded();
    Traces traces =
        recorded == null ? Traces.of(host().modelled(), partition.index()) : recorded.value();
    return CollectionConverters.asScala(List.of(traces).iterator());
  }
}
