package fwi.arrays;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The kinds of file that hold models and gathers. Those after {@link #TEXT} are only read. */
public enum Format {
  NPY("NPY", "npy"),
  SEGY("SEG-Y", "sgy", "segy"),
  SU("SU", "su"),
  RSF("RSF", "rsf"),
  RAW("raw binary", "bin", "raw", "f32", "f64"),
  TEXT("text", "txt", "csv", "tsv"),
  NPZ("NPZ", "npz"),
  MATLAB("MATLAB", "mat"),
  HDF5("HDF5", "h5", "hdf5"),
  SEG2("SEG-2", "sg2", "seg2");

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // List.of
  private final List<String> extensions;

  Format(String label, String... extensions) {
    this.label = label;
    this.extensions = List.of(extensions);
  }

  /** Returns the format in which a file of this name is written, if there is one. */
  public static Optional<Format> named(Path file) {
    return byExtension(file).filter(format -> format.compareTo(TEXT) <= 0);
  }

  /** Returns the format that a file's extension stands for, in any case and before any .gz. */
  public static Optional<Format> byExtension(Path file) {
    String extension = extension(file);
    return Arrays.stream(values()).filter(f -> f.extensions.contains(extension)).findFirst();
  }

  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    name = name.replaceFirst("\\.gz$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  /** Returns whether the format can state a spacing or an interval. */
  public boolean statesAxes() {
    return this == SEGY || this == SU || this == RSF;
  }

  /** Returns the usual extension, without its dot. */
  public String extension() {
    return extensions.get(0);
  }

  @Override
  public String toString() {
    return label;
  }
}
