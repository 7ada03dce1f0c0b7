package fwi.settings.input;

import fwi.api.Gather;
import fwi.api.InputException;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.PointSource;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.engine.Recording;
import fwi.settings.Key;
import fwi.settings.ParameterKeys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Inputs that a program holds in memory. Each stands in for the file of its key.
 *
 * @param models by the name of their key. One under a key of vs or density holds that as its
 *     velocity; one under model.true or model.initial may hold those parameters itself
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

  /** Returns the settings with a key for each further parameter that a whole model brings along. */
  Settings namedIn(Settings settings) {
    Settings all = settings;
    for (Parameter parameter : Parameter.values()) {
      for (Key<String> key : ParameterKeys.of(parameter).models()) {
        if (whole(key).filter(model -> model.has(parameter)).isPresent()) {
          all = all.withDefault(key, IN_MEMORY);
        }
      }
    }
    return all;
  }

  /** Returns the field that stands in for a setting's file, as the velocity of a model. */
  Optional<Model> field(Key<String> key, Setting setting, Parameter parameter) {
    return Optional.ofNullable(models.get(key.name()))
        .or(
            () ->
                whole(key)
                    .filter(model -> model.has(parameter) && setting.value().equals(IN_MEMORY))
                    .map(model -> Model.of(model.grid(), model.get(parameter))));
  }

  private Optional<Model> whole(Key<String> key) {
    return Optional.ofNullable(models.get(key.name().replaceFirst("\\.(vs|density)$", "")));
  }

  /** Returns the observed gathers as a recording. Dead traces are found as in a file. */
  Optional<Recording> recording(List<Shot> survey, Sampling record) {
    if (observed.isEmpty()) {
      return Optional.empty();
    } else if (observed.size() != survey.size()
        || IntStream.range(0, survey.size())
            .anyMatch(s -> !fits(observed.get(s).shot(), survey.get(s)))
        || !observed.get(0).sampling().equals(record)) {
      throw new InputException(
          "The observed gathers belong to another survey or time axis than the one that was set after them. Give the gathers last.");
    }
    return Optional.of(
        new Recording() {
          @Override
          public Gather gather(int shot) {
            return Gather.of(survey.get(shot), record.interval(), observed.get(shot).traces());
          }

          @Override
          public BitSet dead(int shot) {
            return FileRecording.gaps(survey.get(shot), observed.get(shot).traces());
          }
        });
  }

  /** The settings may since have shaped a source's wavelet, or said how it acts. */
  private static boolean fits(Shot given, Shot loaded) {
    return given.receivers().equals(loaded.receivers()) && places(given).equals(places(loaded));
  }

  private static List<PointSource> places(Shot shot) {
    return shot.sources().stream()
        .map(s -> PointSource.at(s.position()).withDelay(s.delay()))
        .toList();
  }
}
