package fwi.settings;

import fwi.api.Option;
import java.util.Set;

/**
 * One of the runner's own settings.
 *
 * @param <T> the type of the value
 */
public record Key<T>(Option<T> option, Set<Trait> traits) {
  /** What sets a key apart. */
  public enum Trait {
    /** It has no fixed default, and may be left out or set to {@code none}. */
    OPTIONAL,
    /** A stage may override it. */
    STAGED,
    /** It may name a file. */
    PATH
  }

  /** Returns the key as users write it. */
  public String name() {
    return option.name();
  }

  /** Returns whether this key has a trait. */
  public boolean is(Trait trait) {
    return traits.contains(trait);
  }
}
