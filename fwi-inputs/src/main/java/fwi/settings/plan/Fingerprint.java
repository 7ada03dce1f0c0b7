package fwi.settings.plan;

import java.util.Map;
import java.util.Optional;

/**
 * All that decides an experiment's result, as keys and values in one spelling. Files stand as
 * checksums of what was read, so they may move.
 *
 * @param values what differs from the defaults; a key that is absent is not set
 * @param implied defaults, and checksums of plugins' other files. A later release has more of
 *     these, so one that is absent says nothing.
 */
public record Fingerprint(Map<String, String> values, Map<String, String> implied) {
  /** Begins a value that is a checksum. */
  public static final String CONTENT = "content ";

  /** Returns the value of a key, be it set or implied. */
  public Optional<String> effective(String key) {
    return Optional.ofNullable(values.getOrDefault(key, implied.get(key)));
  }
}
