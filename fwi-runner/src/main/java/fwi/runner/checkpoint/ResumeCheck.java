package fwi.runner.checkpoint;

import fwi.api.InputException;
import fwi.settings.Keys;
import fwi.settings.Settings;
import fwi.settings.plan.Fingerprint;
import fwi.settings.plan.Fingerprinter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;

/**
 * Allows a resumed run only what an unbroken one would have done too: more iterations, or more
 * budget.
 */
final class ResumeCheck {
  private static final String UNSET = "not set";

  private ResumeCheck() {}

  static void require(Header header, Fingerprint now) {
    Map<String, String> stored =
        header.implied().isEmpty()
            ? FirstFormat.respelled(header.fingerprint(), now)
            : header.fingerprint();
    Fingerprint was = new Fingerprint(stored, header.implied());
    TreeSet<String> keys = new TreeSet<>(was.values().keySet());
    keys.addAll(now.values().keySet());
    was.implied().keySet().stream().filter(now.implied()::containsKey).forEach(keys::add);
    boolean staged = keys.stream().anyMatch(key -> key.startsWith("stage.2."));
    // Under a strategy, setting a key to its default is a choice too.
    boolean exact = was.values().containsKey(Keys.ITERATIONS.name());
    List<String> changes = new ArrayList<>();
    for (String key : keys) {
      boolean moved = exact && was.values().containsKey(key) != now.values().containsKey(key);
      String before =
          moved ? was.values().getOrDefault(key, UNSET) : was.effective(key).orElse(UNSET);
      String after =
          moved ? now.values().getOrDefault(key, UNSET) : now.effective(key).orElse(UNSET);
      change(key, staged ? key : Settings.withoutStage(key), before, after, header.stage().number())
          .ifPresent(changes::add);
    }
    if (!changes.isEmpty()) {
      throw new InputException(
          "Cannot resume, because the result would change:\n  "
              + String.join("\n  ", changes)
              + "\nUndo that, or start anew with --overwrite or in another output folder.");
    }
  }

  private static Optional<String> change(
      String key, String name, String before, String after, int currentStage) {
    if (before.equals(after)) {
      return Optional.empty();
    } else if (before.startsWith(Fingerprint.CONTENT) || after.startsWith(Fingerprint.CONTENT)) {
      return Optional.of(name + " has other content");
    } else if (Fingerprinter.withPlainNumbers(before)
        .equals(Fingerprinter.withPlainNumbers(after))) {
      return Optional.empty();
    }
    String change = name + " was " + before + ", and is now " + after;
    Matcher stage = Settings.STAGE_KEY.matcher(key);
    if (key.equals(Keys.BUDGET.name()) && after.equals(UNSET)) {
      return Optional.empty();
    } else if (!List.of(Keys.ITERATIONS.name(), Keys.BUDGET.name())
        .contains(Settings.withoutStage(key))) {
      return Optional.of(change);
    } else if (before.equals(UNSET) || after.equals(UNSET)) {
      return Optional.of(
          stage.matches()
              ? "stage " + stage.group(1) + (after.equals(UNSET) ? " is gone" : " is new")
              : change);
    } else if (stage.matches() && Integer.parseInt(stage.group(1)) < currentStage) {
      return Optional.of(change + ", but that stage is over; extend the last one");
    }
    return Optional.of(change + ", and can only grow")
        .filter(text -> Integer.parseInt(after) < Integer.parseInt(before));
  }
}
