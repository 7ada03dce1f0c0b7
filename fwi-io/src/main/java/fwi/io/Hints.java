package fwi.io;

import fwi.api.Component;
import fwi.api.InputException;
import fwi.api.Option;
import fwi.arrays.Limits;
import fwi.arrays.SampleType;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The settings that say what a file does not, or that overrule what it says. */
public final class Hints {
  static final Hint<String> FORMAT =
      choice(
          "format",
          "The format, whatever the name says",
          "npy",
          "sgy",
          "su",
          "rsf",
          "bin",
          "txt",
          "npz",
          "mat",
          "h5",
          "sg2");
  static final Hint<String> TYPE =
      choice(
          "type",
          "How a SEG-Y or raw file stores a sample",
          Arrays.stream(SampleType.values())
              .filter(type -> type != SampleType.FLOAT80)
              .map(type -> type.name().toLowerCase(Locale.ROOT))
              .toArray(String[]::new));
  static final Hint<String> BYTE_ORDER =
      choice("byte-order", "The byte order of a SEG-Y, SU, RSF or raw file", "big", "little");
  static final Hint<Integer> SAMPLES =
      new Hint<>(
          "samples",
          key ->
              Option.integer(key, 1, "", "Samples in each trace of a SEG-Y, SU or raw file")
                  .atLeast(1)
                  .atMost(Limits.SAMPLES_PER_TRACE));

  static final Hint<String> ORDER =
      choice(
          "order",
          "Whether a raw file holds one column or one row after another",
          "columns",
          "rows");
  static final Hint<String> VELOCITY_UNITS =
      choice("units", "The unit of the velocities in the file", "m/s", "km/s", "ft/s");

  static final Hint<String> DENSITY_UNITS =
      choice("density-units", "The unit of the densities in the file", "kg/m3", "g/cm3");

  static final Hint<String> TRACE_ORDER =
      choice(
          "order", "Whether the traces are the rows of an array or its columns", "rows", "columns");
  static final Hint<Double> INTERVAL =
      new Hint<>(
          "interval",
          key -> Option.real(key, 1, "s", "The time between the file's samples").above(0));
  static final Hint<Double> DELAY =
      new Hint<>(
          "delay",
          key -> Option.real(key, 0, "s", "The time of the file's first sample after the shot"));
  static final Hint<String> LENGTH_UNITS =
      choice("units", "The unit of the coordinates and elevations in the headers", "m", "ft");
  static final Hint<Integer> COORDINATE_SCALAR =
      new Hint<>(
          "coordinate-scalar",
          key -> Option.integer(key, 1, "", "Replaces trace bytes 71-72; -100 divides by 100"));
  static final Hint<Integer> ELEVATION_SCALAR =
      new Hint<>(
          "elevation-scalar", key -> Option.integer(key, 1, "", "Replaces trace bytes 69-70"));
  static final Hint<String> ELEVATIONS =
      choice("elevations", "The way in which positive elevations point", "up", "down");
  static final Hint<String> LINE =
      choice("line", "The coordinate that runs along the line; the other is ignored", "x", "y");

  private static final String MODEL = "model.file.";
  private static final String DATA = "data.file.";

  /** A setting that is declared once for its prefixes. */
  record Hint<T>(String name, Function<String, Option<T>> declaration) {
    Option<T> under(String prefix) {
      return declaration.apply(prefix + name);
    }
  }

  private final String prefix;
  private final Function<String, Optional<String>> settings;

  private final Component component;
  private final boolean areal;

  private Hints(
      String prefix,
      Function<String, Optional<String>> settings,
      Component component,
      boolean areal) {
    this.prefix = prefix;
    this.settings = settings;
    this.component = component;
    this.areal = areal;
  }

  /** Returns the hints for models, from a look-up by whole key. */
  public static Hints forModels(Function<String, Optional<String>> settings) {
    return new Hints(MODEL, settings, Component.PRESSURE, false);
  }

  /** Returns the hints for pressure gathers along a line, from a look-up by whole key. */
  public static Hints forData(Function<String, Optional<String>> settings) {
    return new Hints(DATA, settings, Component.PRESSURE, false);
  }

  /** Returns these hints for the gathers of a component. */
  public Hints recording(Component wanted) {
    return new Hints(prefix, settings, wanted, areal);
  }

  /** Returns these hints for a survey that keeps its y, or else is projected on a line. */
  public Hints in3d(boolean keepsY) {
    return new Hints(prefix, settings, component, keepsY);
  }

  Component component() {
    return component;
  }

  boolean areal() {
    return areal;
  }

  /** Returns the settings that follow model.file. */
  public static List<Option<?>> modelOptions() {
    return options(MODEL, ORDER, VELOCITY_UNITS, DENSITY_UNITS);
  }

  /** Returns the settings that follow data.file. */
  public static List<Option<?>> dataOptions() {
    return options(
        DATA,
        TRACE_ORDER,
        INTERVAL,
        DELAY,
        LENGTH_UNITS,
        COORDINATE_SCALAR,
        ELEVATION_SCALAR,
        ELEVATIONS,
        LINE);
  }

  private static Hint<String> choice(String name, String help, String... words) {
    return new Hint<>(name, key -> Option.choice(key, List.of(words), help));
  }

  private static List<Option<?>> options(String prefix, Hint<?>... own) {
    return Stream.<Hint<?>>concat(Stream.of(FORMAT, TYPE, BYTE_ORDER, SAMPLES), Stream.of(own))
        .<Option<?>>map(hint -> hint.under(prefix))
        .toList();
  }

  String key(Hint<?> hint) {
    return prefix + hint.name();
  }

  <T> Optional<T> get(Hint<T> hint) {
    Optional<String> text = settings.apply(key(hint));
    try {
      return text.map(given -> hint.under(prefix).parse(given));
    } catch (InputException e) {
      throw new InputException(key(hint) + " = " + text.orElseThrow() + ": " + e.getMessage(), e);
    }
  }

  Optional<ByteOrder> byteOrder() {
    return get(BYTE_ORDER)
        .map(w -> w.equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  Optional<SampleType> type() {
    return get(TYPE).map(word -> SampleType.valueOf(word.toUpperCase(Locale.ROOT)));
  }
}
