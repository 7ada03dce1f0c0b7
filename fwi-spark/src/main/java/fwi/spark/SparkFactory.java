package fwi.spark;

import fwi.engine.RemoteShots;
import fwi.engine.ShotExecutor;

/** Provides {@code executor = spark}. */
public final class SparkFactory implements RemoteShots {
  /** Called by the service loader. */
  public SparkFactory() {}

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public ShotExecutor open(Job job) {
    Cluster cluster = Cluster.join(job.options());
    try {
      return new SparkShots(job, cluster, Runtime.getRuntime().maxMemory() / 4);
    } catch (RuntimeException | Error e) {
      cluster.close();
      throw e;
    }
  }
}
