package fwi.models;

import java.net.URI;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The published models, which are downloaded once. */
@SuppressWarnings("ImmutableEnumChecker") // Its fields are records of immutable values.
public enum Published {
  MARMOUSI(
      "Marmousi, under 180 m more water",
      "Institut Français du Pétrole; Versteeg (1994)",
      new Download(
          "marmousi",
          URI.create(
              "https://raw.githubusercontent.com/sampotter/olim-plots/ebb3d4cfc2c3dbf57e1dffe7d99420d14a3d3a04/marmousi.npz"),
          378_512,
          "76943c5f7f96e015f63bb3db20b5c4e95ea667469899178e3c4a87c27d8977e4"),
      new PublishedEarth.Lengths(751, 2301, 4, 180, 206, 30),
      new PublishedEarth.Velocities(1400, 5500, 1600, 3900)),
  MARMOUSI_SCALED(
      "Marmousi at a third of its size, as in Yang and others (2018)",
      MARMOUSI.credit,
      MARMOUSI.download,
      MARMOUSI.lengths.dividedBy(3),
      MARMOUSI.velocities),
  MARMOUSI2(
      "The P velocity of Marmousi2",
      "Allied Geophysical Laboratories, University of Houston; Martin, Wiley and Marfurt (2006)",
      new Download(
          "marmousi2",
          URI.create("https://www.agl.uh.edu/downloads/vp_marmousi-ii.segy.gz"),
          1_766_045,
          "2c7a0c4170c95a15620c2146573711c61a4cef8dc27338ef6c211a81ffa68920"),
      new PublishedEarth.Lengths(2801, 13601, 1.25, 0, 451, 20),
      new PublishedEarth.Velocities(1000, 4800, 1600, 4000));

  private final String description;
  private final String credit;
  private final Download download;
  private final PublishedEarth.Lengths lengths;
  private final PublishedEarth.Velocities velocities;

  Published(
      String description,
      String credit,
      Download download,
      PublishedEarth.Lengths lengths,
      PublishedEarth.Velocities velocities) {
    this.description = description;
    this.credit = credit;
    this.download = download;
    this.lengths = lengths;
    this.velocities = velocities;
  }

  /** Returns the model of a name, in any case. */
  public static Optional<Published> named(String name) {
    return Arrays.stream(values()).filter(m -> m.toString().equalsIgnoreCase(name)).findFirst();
  }

  /** Returns one line on what it is. */
  public String description() {
    return description;
  }

  /** Returns who made it, and what to cite. */
  public String credit() {
    return credit;
  }

  /** Returns its file. */
  public Download download() {
    return download;
  }

  /** Returns the earth. The cache is asked for the file only when the true model is. */
  public Earth earth(ModelCache cache) {
    return new PublishedEarth(() -> cache.get(download), lengths, velocities);
  }

  /** Returns the name in settings. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
