package fwi.api;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What all providers share. A provider has a public constructor without arguments and holds no
 * mutable state: one instance serves every thread.
 */
public interface Plugin {
  /** Returns the name that selects this provider in the settings, such as {@code w2-trace}. */
  String name();

  /** Returns one line that says what this provider does. */
  String description();

  /** Returns every option that this provider reads from its {@link Context}. */
  default List<Option<?>> options() {
    return List.of();
  }

  /** Returns what it offers beyond the basic case. An experiment that needs more is refused. */
  default Set<Capability> capabilities() {
    return Set.of();
  }

  /**
   * Returns the laws of the contract that do not apply to this provider, each with the reason. The
   * keys are the names that {@code fwi check} prints.
   */
  default Map<String, String> exemptions() {
    return Map.of();
  }
}
