package fwi.spark;

import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.slf4j.LoggerFactory;

/** Spark's settings: the user's, over those of spark-submit, over our defaults. */
final class Configuration {
  private static final String JAVA_OPTIONS = "spark.executor.extraJavaOptions";
  private static final String SERIALIZER = "spark.serializer";
  private static final String VECTOR_KERNEL =
      "--add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
          + " -XX:+IgnoreUnrecognizedVMOptions -XX:+UseTransparentHugePages";

  private static final Map<String, String> DEFAULTS =
      Map.ofEntries(
          Map.entry("spark.app.name", "fwi"),
          Map.entry("spark.ui.enabled", "false"),
          Map.entry("spark.ui.showConsoleProgress", "false"),
          // Spark keeps the history of a thousand jobs on the driver, even without its pages.
          Map.entry("spark.ui.retainedJobs", "50"),
          Map.entry("spark.ui.retainedStages", "50"),
          // Fetching a gather from another executor is quicker than leaving a core idle.
          Map.entry("spark.locality.wait", "0"),
          // Floating-point numbers hardly compress.
          Map.entry("spark.broadcast.compress", "false"),
          // Half of the heap is for wavefields.
          Map.entry("spark.memory.fraction", "0.25"),
          // A stream keeps all that it has carried since its last reset, and our objects are large.
          Map.entry("spark.serializer.objectStreamReset", "1"),
          // Larger results take a second round trip.
          Map.entry("spark.task.maxDirectResultSize", "32m"),
          // SparkShots bounds what the driver holds.
          Map.entry("spark.driver.maxResultSize", "0"));

  private Configuration() {}

  /** Takes the user's settings, and the size of the model that each evaluation broadcasts. */
  static SparkConf of(Map<String, String> options, long modelBytes) {
    SparkConf conf = new SparkConf();
    options.keySet().stream()
        .filter(key -> key.startsWith("spark."))
        .forEach(key -> conf.set(key, options.get(key)));
    DEFAULTS.forEach(conf::setIfMissing);
    // Every broadcast allocates a whole block, and every executor asks the driver for each block.
    conf.setIfMissing("spark.broadcast.blockSize", Math.max(512, modelBytes / 128 / 1024) + "k");
    String threads = options.getOrDefault("threads", "*");
    conf.setIfMissing("spark.master", "local[" + threads + "]");
    if (conf.get("spark.master").matches("local.*|spark://(localhost|127\\.0\\.0\\.1):\\d+")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
    }
    // The user's options come last, where they win.
    conf.set(JAVA_OPTIONS, (VECTOR_KERNEL + " " + conf.get(JAVA_OPTIONS, "")).strip());
    String serializer = JavaSerializer.class.getName();
    if (!conf.get(SERIALIZER, serializer).equals(serializer)) {
      LoggerFactory.getLogger(Configuration.class)
          .info("{} is ignored: what fwi sends needs Java's serializer.", SERIALIZER);
    }
    return conf.set(SERIALIZER, serializer);
  }
}
