package fwi.engine;

import fwi.api.Model;
import fwi.api.Setup;
import fwi.api.Shot;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A service that runs shots on other machines. */
public interface RemoteShots {
  /** Returns the value of the {@code executor} setting that selects it. */
  String name();

  /** Starts an executor. */
  ShotExecutor open(Job job);

  /**
   * What an executor is given.
   *
   * @param recorded whether the observed data must be sent, rather than modelled where needed
   * @param options the user's settings for this service, in its own words
   */
  record Job(
      Setup setup,
      List<Shot> shots,
      Model initial,
      ObservedData observed,
      boolean recorded,
      Blueprint blueprint,
      Map<String, String> options,
      Notices notices) {}

  /** All that another machine needs to make the same providers and stages. */
  interface Blueprint extends Serializable {
    /** Builds a worker. It may keep the plugins' code in the scratch folder. */
    Worker build(Setup setup, List<Shot> shots, String scratchFolder);
  }

  /** The engine's parts on another machine. */
  record Worker(
      Simulator simulator,
      Function<StagePlan.Request, DataTerm> terms,
      Optional<ModelledData> modelled) {
    /** Closes the solvers. */
    public void close() {
      modelled.ifPresent(ModelledData::close);
      simulator.close();
    }
  }
}
