package fwi.spark;

import com.google.common.base.Suppliers;
import fwi.api.InputException;
import fwi.engine.Failure;
import fwi.engine.Simulator;
import fwi.spark.Reply.Fault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.Dependency;
import org.apache.spark.NarrowDependency;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.rdd.RDD;
import scala.collection.Iterator;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * One job: a task for each span of shots, placed where its data are. A task reads a gather only if
 * its executor has not yet prepared that shot, which no chain of Spark's own operations allows.
 */
final class JobRdd<R> extends RDD<Reply<R>> {
  private static final long serialVersionUID = 1;

  private record Part(int index, Partition[] shots) implements Partition {}

  private final ObservedRdd observed;
  private final Work<R> work;
  private final transient List<List<Integer>> spans;

  JobRdd(ObservedRdd observed, Work<R> work, List<List<Integer>> spans) {
    super(
        observed.context(),
        CollectionConverters.asScala(List.<Dependency<?>>of(new OnSpans(observed, spans))).toList(),
        ClassTag.apply(Reply.class));
    this.observed = observed;
    this.work = work;
    this.spans = spans;
  }

  @Override
  public Partition[] getPartitions() {
    Partition[] shots = observed.partitions();
    Partition[] parts = new Partition[spans.size()];
    Arrays.setAll(
        parts,
        i -> new Part(i, spans.get(i).stream().map(shot -> shots[shot]).toArray(Partition[]::new)));
    return parts;
  }

  @Override
  public Iterator<Reply<R>> compute(Partition partition, TaskContext task) {
    List<R> results = new ArrayList<>();
    Partition[] shots = ((Part) partition).shots();
    Fault fault = null;
    String introduction = "";
    long start = System.nanoTime();
    try {
      Host host = observed.host();
      introduction = host.introduction();
      for (Partition shot : shots) {
        if (task.isInterrupted()) {
          throw new TaskKilledException();
        }
        results.add(host.run(work, shot.index(), Suppliers.memoize(() -> read(shot, task))));
      }
    } catch (InputException | Failure e) {
      fault = Fault.of(e, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      String message =
          "An executor ran out of memory%s, with a heap of %d MiB. Raise spark.executor.memory"
              + " (with a local master, JAVA_OPTS=-Xmx...), or lower propagator.memory.";
      String where = Simulator.onShot(shots[Math.min(results.size(), shots.length - 1)].index());
      fault = Fault.of(e, message.formatted(where, Runtime.getRuntime().maxMemory() >> 20));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    Reply<R> reply = new Reply<>(results, fault, seconds, introduction, Host.drainWarnings());
    return CollectionConverters.asScala(List.of(reply).iterator());
  }

  /** Reads to the end, which releases Spark's lock on the block. */
  private Traces read(Partition shot, TaskContext task) {
    return observed.iterator(shot, task).toList().head();
  }

  private static final class OnSpans extends NarrowDependency<Traces> {
    private static final long serialVersionUID = 1;

    private final transient List<List<Integer>> spans;

    OnSpans(ObservedRdd observed, List<List<Integer>> spans) {
      super(observed);
      this.spans = spans;
    }

    @Override
    public Seq<Object> getParents(int task) {
      return CollectionConverters.asScala(List.<Object>copyOf(spans.get(task))).toList();
    }
  }
}
