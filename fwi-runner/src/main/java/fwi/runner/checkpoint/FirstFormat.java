package fwi.runner.checkpoint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import fwi.engine.Decision;
import fwi.settings.Keys;
import fwi.settings.NumberLists;
import fwi.settings.Setting;
import fwi.settings.Settings;
import fwi.settings.plan.Fingerprint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Brings a header of checkpoint format 1 up to date. */
final class FirstFormat {
  /** Stands for the shot gradients, which format 1 did not count. */
  static final long UNCOUNTED = -1;

  private FirstFormat() {}

  static void migrate(ObjectNode header, ObjectMapper json) {
    header.put("origin", 1).put("shotGradients", UNCOUNTED);
    header.putObject("implied");
    header.putObject("strategy");
    List<Decision> decisions = new ArrayList<>();
    for (int stage = 1; stage <= header.path("stage").path("number").asInt(); stage++) {
      int before = 0;
      for (JsonNode row : header.path("history")) {
        before = row.path("stage").asInt() < stage ? row.path("iteration").asInt() : before;
      }
      decisions.add(new Decision(before, Map.of(), -1, stage - 1, 0, "", List.of()));
    }
    header.set("decisions", json.valueToTree(decisions));
  }

  /** Returns a format 1 fingerprint in today's spelling, with the defaults that it left out. */
  static Map<String, String> respelled(Map<String, String> fingerprint, Fingerprint now) {
    Map<String, String> values = new TreeMap<>(fingerprint);
    values.replaceAll(
        (key, value) -> key.endsWith(".precondition.smoothing") ? lengths(key, value) : value);
    for (String key : now.values().keySet()) {
      String name = Settings.withoutStage(key);
      String old =
          name.equals(Keys.FIRST_STEP.name()) ? firstStep(now) : Origin.FIRST_DEFAULTS.get(name);
      if (old != null) {
        values.putIfAbsent(key, old);
      }
    }
    return values;
  }

  private static String firstStep(Fingerprint now) {
    return String.valueOf(
        Origin.firstStep(Double.parseDouble(now.effective(Keys.MODEL_MAX.name()).orElseThrow())));
  }

  private static String lengths(String key, String value) {
    return Arrays.toString(NumberLists.lengths(Setting.of(key, value, "checkpoint")));
  }
}
