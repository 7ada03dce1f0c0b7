package fwi.report;

import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.api.Wavelet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a run before it starts.
 *
 * @param method the misfit and what goes with it, in a few words
 * @param iterations the most that the run may take, over all stages
 * @param solver what the propagator chose, as labels and values
 * @param command the shell command that repeats the run
 */
public record RunSetup(
    String title,
    String method,
    Medium medium,
    Model initial,
    @Nullable Model truth,
    List<Shot> shots,
    Wavelet wavelet,
    Sampling record,
    long iterations,
    Map<String, String> settings,
    List<Provider> providers,
    Map<String, String> solver,
    String command) {

  /** A plugin that the run uses, and the jar that it came from. */
  public record Provider(String kind, String name, String version, String source) {}
}
