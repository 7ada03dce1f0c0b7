package fwi.models;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** The generated models. Each seed gives another member: odd ones at sea, even ones on land. */
public enum Family {
  LAYERS("Folded, tilted beds under an unconformity", 5500, Geology::layers),
  FAULTS("Blocks that slid down curved normal faults", 5500, Geology::faults),
  THRUST("Fast, old rock pushed up ramps over slower rock", 5500, Geology::thrust),
  LENS("A slow and a fast lens in gently folded beds", 5000, Geology::lens),
  SALT("A rugged body of 4500 m/s, with or without a stem", 4800, Geology::salt);

  private final String description;
  private final double maxVelocity;

  @SuppressWarnings("ImmutableEnumChecker") // A method reference has no state.
  private final Function<Geology, Geology.Rock> history;

  Family(String description, double maxVelocity, Function<Geology, Geology.Rock> history) {
    this.description = description;
    this.maxVelocity = maxVelocity;
    this.history = history;
  }

  /** Returns the family of a name, in any case. */
  public static Optional<Family> named(String name) {
    return Arrays.stream(values()).filter(f -> f.name().equalsIgnoreCase(name)).findFirst();
  }

  /** Returns one line on what its members hold. */
  public String description() {
    return description;
  }

  /** Returns a member. */
  public Earth member(long seed) {
    Dice dice = new Dice(toString(), seed);
    boolean marine = seed % 2 != 0;
    return new GeneratedEarth(dice, marine, history.apply(new Geology(dice, marine)), maxVelocity);
  }

  /** Returns the name in settings. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
