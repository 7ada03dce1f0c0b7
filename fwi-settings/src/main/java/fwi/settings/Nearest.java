package fwi.settings;

import java.util.Collection;
import java.util.Comparator;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds what a misspelt name was meant to be. */
public final class Nearest {
  private Nearest() {}

  /** Returns " Did you mean ...?" with the nearest known name, or nothing if none is near. */
  public static String hint(String given, Collection<String> known) {
    return known.stream()
        .filter(name -> distance(given, name) <= Math.max(2, 0.6 * given.length()))
        .min(Comparator.comparingDouble(name -> distance(given, name)))
        .map(name -> " Did you mean " + name + "?")
        .orElse("");
  }

  /** An abbreviation, such as wavelet.freq or w2, counts as hardly misspelt at all. */
  private static double distance(String given, String name) {
    int edits = LevenshteinDistance.getDefaultInstance().apply(given, name);
    return name.contains(given) ? Math.min(edits, 1 + edits / 100.0) : edits;
  }
}
