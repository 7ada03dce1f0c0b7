package fwi.spark;

import fwi.api.InputException;
import fwi.engine.Failure;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Spark application from start to stop, with its troubles put into the user's words. */
final class Cluster implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Cluster.class);
  private static final Pattern ADDRESS = Pattern.compile("(?:^spark://|,)([^,]+):(\\d{1,5})");
  private static final int PATIENCE_SECONDS = 30;

  private final JavaSparkContext context;
  private volatile boolean closing;

  private Cluster(JavaSparkContext context) {
    this.context = context;
    context
        .sc()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onExecutorRemoved(SparkListenerExecutorRemoved lost) {
                if (!closing && !isJavaEnding()) {
                  LOG.info(
                      "Spark lost executor {}; its shots run elsewhere. {}",
                      lost.executorId(),
                      firstLine(lost.reason()));
                }
              }
            });
  }

  static Cluster join(Map<String, String> options, long modelBytes) {
    if (!options.containsKey("spark.log.level") && System.getProperty("spark.log.level") == null) {
      Logs.adoptSpark();
    }
    SparkConf conf = Configuration.of(options, modelBytes);
    String master = conf.get("spark.master");
    requireAnswer(master);
    Cluster cluster;
    try {
      cluster = new Cluster(new JavaSparkContext(conf));
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      requireNoInterrupt(e);
      throw new InputException(
          "Spark did not start on %s: %s. Check the spark.* settings."
              .formatted(master, firstLine(e.getMessage())),
          e);
    }
    if (!cluster.context.isLocal()) {
      ownJar().ifPresent(jar -> cluster.context.addJar(jar.toUri().toString()));
    }
    LOG.info("Shots run on Spark {} at {}.", cluster.context.version(), master);
    return cluster;
  }

  /** Returns the jar that holds fwi, unless it runs from a folder of classes. */
  static Optional<Path> ownJar() {
    try {
      var source = Cluster.class.getProtectionDomain().getCodeSource();
      return Optional.of(Path.of(source.getLocation().toURI())).filter(Files::isRegularFile);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  JavaSparkContext context() {
    return context;
  }

  /** Returns how many tasks can run at once, as far as executors have arrived. */
  int slots() {
    double cpus = context.sc().conf().getDouble("spark.task.cpus", 1);
    return (int) Math.max(1, context.defaultParallelism() / cpus);
  }

  /** Runs code that calls Spark, whose exceptions are checked ones in disguise. */
  <T> T call(Supplier<T> code) {
    try {
      return code.get();
    } catch (InputException | Failure | CancellationException e) {
      throw e;
    } catch (Exception e) {
      throw failure(e);
    }
  }

  /** Waits for a job, and says so if it cannot start. */
  <T> List<T> await(Future<List<T>> job) {
    boolean told = false;
    while (true) {
      try {
        return job.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
      } catch (TimeoutException e) {
        // The driver counts as one.
        if (!told && !context.isLocal() && context.sc().getExecutorMemoryStatus().size() < 2) {
          told = true;
          LOG.warn(
              "Waiting for executors. Check that {} has free workers with spark.executor.memory"
                  + " to spare, and that they can reach this machine (spark.driver.host).",
              context.master());
        }
      } catch (InterruptedException e) {
        throw failure(e);
      } catch (ExecutionException e) {
        throw failure(e.getCause() == null ? e : e.getCause());
      }
    }
  }

  @Override
  public void close() {
    closing = true;
    // Spark's own hook stops it, and the run needs its last seconds to write results.
    if (isJavaEnding()) {
      return;
    }
    // Spark does not stop cleanly on an interrupted thread.
    boolean interrupted = Thread.interrupted();
    try {
      context.stop();
    } finally {
      Host.release();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Returns whether the shutdown hooks have begun, as after Ctrl-C. */
  static boolean isJavaEnding() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException ending) {
      return true;
    }
  }

  private static Failure failure(Throwable fault) {
    requireNoInterrupt(fault);
    String text = firstLine(fault.getMessage() == null ? fault.toString() : fault.getMessage());
    String hint =
        text.contains("InvalidClassException")
            ? " Set SPARK_HOME or FWI_SPARK_VERSION to the cluster's version of Spark."
            : "";
    return new Failure("Spark failed: " + text + "." + hint, fault);
  }

  private static void requireNoInterrupt(Throwable fault) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  /** Spark itself tries for a minute, and then fails with a stack trace. */
  private static void requireAnswer(String master) {
    String problem = "";
    Matcher address = ADDRESS.matcher(master);
    while (master.startsWith("spark://") && address.find()) {
      try (Socket socket = new Socket()) {
        int port = Integer.parseInt(address.group(2));
        socket.connect(new InetSocketAddress(address.group(1), port), 1000 * PATIENCE_SECONDS);
        return;
      } catch (IOException | IllegalArgumentException e) {
        problem = e.getClass().getSimpleName() + ": " + e.getMessage();
      }
    }
    if (!problem.isEmpty()) {
      throw new InputException(
          "spark.master = %s: no master answers there (%s). Start it, or use local[*]."
              .formatted(master, problem));
    }
  }

  private static String firstLine(@Nullable String text) {
    return String.valueOf(text).lines().findFirst().orElse("").replaceFirst("\\.\\s*$", "");
  }
}
