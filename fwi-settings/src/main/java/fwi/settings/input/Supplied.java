package fwi.settings.input;

import fwi.api.Gather;
import fwi.api.InputException;
import fwi.api.Model;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.engine.Recording;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Inputs that a program holds in memory. Each stands in for the file of its key.
 *
 * @param models by the name of their key
 * @param shots none if the settings or the data's headers describe them
 * @param observed a gather for each shot, or none
 */
public record Supplied(
    Map<String, Model> models, Optional<Wavelet> wavelet, List<Shot> shots, List<Gather> observed) {
  /** The value of a key whose input is supplied. */
  public static final String IN_MEMORY = "(in memory)";

  /** No inputs. */
  public static final Supplied NOTHING =
      new Supplied(Map.of(), Optional.empty(), List.of(), List.of());

  /** Refuses models that differ in their spacing or origin. */
  public void requireOneGrid() {
    if (models.values().stream().map(Model::grid).distinct().count() > 1) {
      List<String> grids = new ArrayList<>();
      new TreeMap<>(models)
          .forEach(
              (key, model) ->
                  grids.add(key + " has " + model.grid() + " from " + model.grid().origin()));
      throw new InputException(
          String.join(", but ", grids) + ". Give all models one size, spacing and origin.");
    }
  }

  /** Returns the observed gathers as a recording. Dead traces are found as in a file. */
  Optional<Recording> recording(List<Shot> survey, Sampling record) {
    if (observed.isEmpty()) {
      return Optional.empty();
    } else if (!observed.stream().map(Gather::shot).toList().equals(survey)
        || !observed.get(0).sampling().equals(record)) {
      throw new InputException(
          "The observed gathers belong to another survey or time axis than the one that was set after them. Give the gathers last.");
    }
    return Optional.of(
        new Recording() {
          @Override
          public Gather gather(int shot) {
            return observed.get(shot);
          }

          @Override
          public BitSet dead(int shot) {
            return FileRecording.gaps(gather(shot).shot(), gather(shot).traces());
          }
        });
  }
}
