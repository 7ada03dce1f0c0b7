package fwi.spark;

import fwi.api.Gather;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.engine.Coverage;
import fwi.engine.Noise;
import fwi.engine.Recording;
import fwi.engine.RemoteShots;
import fwi.engine.ShotEvaluator;
import fwi.engine.Simulator;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * What an executor keeps between tasks: the providers, one solver for all its threads, and the
 * current stage's misfits. As a {@link Recording} it serves the shot that the calling thread runs.
 */
final class Host implements Recording {
  private static final Pattern CORES = Pattern.compile("--cores (\\d+)");
  private static final int MOST_WARNINGS = 50;
  private static final Set<String> WARNINGS = new LinkedHashSet<>();
  private static final ThreadLocal<Supplier<Traces>> CURRENT_TRACES = new ThreadLocal<>();

  /** A JVM serves one Spark application at a time, and that serves one experiment. */
  private static @Nullable Host instance;

  private final Plan plan;
  private final List<Shot> shots;
  private final RemoteShots.Worker worker;
  private final Simulator simulator;
  private final Semaphore room;
  private @Nullable ShotEvaluator evaluator;
  private Work.@Nullable Stage stage;
  private boolean introduced;

  private Host(Plan plan, int localSlots) {
    this.plan = plan;
    shots = plan.shots();
    SparkConf conf = SparkEnv.get().conf();
    double cpus = conf.getDouble("spark.task.cpus", 1);
    int slots = isDriver() ? localSlots : (int) Math.max(1, cores(conf) / cpus);
    int concurrent = Math.min(slots, shots.size());
    room = new Semaphore(concurrent);
    Setup setup = plan.physics().setup().withThreads(concurrent, (int) Math.max(1, cpus));
    worker = plan.blueprint().build(setup, shots, SparkFiles.getRootDirectory());
    simulator = worker.simulator();
  }

  /**
   * Returns this JVM's host.
   *
   * @param localSlots how many tasks run at once, if the master is local
   */
  static synchronized Host of(Broadcast<Plan> plan, int localSlots) {
    if (instance == null) {
      if (!isDriver()) {
        Logs.followProviders(Host::keep);
      }
      instance = new Host(plan.value(), localSlots);
    }
    return instance;
  }

  /** Frees the host of a local master. Others end with their JVM. */
  static synchronized void release() {
    if (instance != null) {
      instance.closeEvaluator();
      instance.worker.close();
      instance = null;
    }
  }

  /** Returns what providers have warned of since the last call. */
  static List<String> drainWarnings() {
    synchronized (WARNINGS) {
      List<String> drained = List.copyOf(WARNINGS);
      WARNINGS.clear();
      return drained;
    }
  }

  /** Returns a line on this executor's solver the first time, and after that nothing. */
  synchronized String introduction() {
    if (introduced) {
      return "";
    }
    introduced = true;
    StringBuilder line = new StringBuilder("Executor " + SparkEnv.get().executorId());
    line.append("; shots at a time: ").append(simulator.setup().concurrentShots());
    simulator.describe().forEach((label, value) -> line.append("; ").append(label + ": " + value));
    return line.toString();
  }

  /** Does one shot's work, never among more shots than propagator.memory was shared out for. */
  <R> R run(Work<R> work, int shot, Supplier<Traces> traces) {
    room.acquireUninterruptibly();
    CURRENT_TRACES.set(traces);
    try {
      return work.on(this, shot);
    } finally {
      CURRENT_TRACES.remove();
      room.release();
    }
  }

  @Override
  public Gather gather(int shot) {
    Traces traces = current();
    return Gather.of(shots.get(shot), traces.interval(), traces.samples());
  }

  @Override
  public BitSet dead(int shot) {
    return BitSet.valueOf(current().dead());
  }

  @Override
  public Coverage coverage(int shot) {
    Traces traces = current();
    return new Coverage(traces.first(), traces.end());
  }

  Simulator simulator() {
    return simulator;
  }

  Noise noise() {
    return plan.noise();
  }

  /** Returns the starting model with other values for the inverted parameters. */
  Model model(double[] packed) {
    return ModelSpace.of(plan.initial(), simulator.setup().medium()).model(packed);
  }

  /** Returns the data in the true model. */
  Recording modelled() {
    return worker.modelled().orElseThrow();
  }

  /** Returns the evaluator of a stage, and forgets that of any other. */
  synchronized ShotEvaluator evaluator(Work.Stage wanted) {
    if (evaluator == null || !wanted.equals(stage)) {
      closeEvaluator();
      Recording observed = plan.noise().addTo(this, wanted.noise());
      evaluator =
          new ShotEvaluator(
              worker.terms().apply(wanted.request()),
              wanted.mode(),
              simulator,
              plan.initial(),
              observed);
      stage = wanted;
    }
    return evaluator;
  }

  private synchronized void closeEvaluator() {
    if (evaluator != null) {
      evaluator.close();
    }
  }

  private static Traces current() {
    return Objects.requireNonNull(CURRENT_TRACES.get()).get();
  }

  private static void keep(boolean warning, String text) {
    synchronized (WARNINGS) {
      if (warning && WARNINGS.size() < MOST_WARNINGS) {
        WARNINGS.add(text);
      }
    }
  }

  private static boolean isDriver() {
    return SparkEnv.get().executorId().equals("driver");
  }

  /** Unless the user set them, only its command line tells how many cores an executor was given. */
  private static int cores(SparkConf conf) {
    Matcher given = CORES.matcher(System.getProperty("sun.java.command", ""));
    return given.find()
        ? Integer.parseInt(given.group(1))
        : conf.getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors());
  }
}
