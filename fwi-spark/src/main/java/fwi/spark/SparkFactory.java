package fwi.spark;

import fwi.engine.RemoteShots;
import fwi.engine.ShotExecutor;

/** Provides {@code executor = spark}. */
public final class SparkFactory implements RemoteShots {
  /** Beyond this a shuffle is quicker than the link to the driver. */
  private static final long MOST_RESULT_BYTES = 256L << 20;

  /** Called by the service loader. */
  public SparkFactory() {}

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public ShotExecutor open(Job job) {
    Cluster cluster = Cluster.join(job.options(), SparkShots.vectorBytes(job.setup()));
    try {
      long room = Math.min(MOST_RESULT_BYTES, Runtime.getRuntime().maxMemory() / 4);
      return new SparkShots(job, cluster, room);
    } catch (RuntimeException | Error e) {
      cluster.close();
      throw e;
    }
  }
}
