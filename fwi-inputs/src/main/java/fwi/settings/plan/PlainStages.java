package fwi.settings.plan;

import fwi.api.Parameter;
import fwi.engine.Decision;
import fwi.engine.Snapshot;
import fwi.settings.Keys;
import fwi.settings.ParameterKeys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import fwi.settings.SettingsFile;
import fwi.settings.input.Inputs;
import fwi.settings.plugins.Providers;
import jakarta.inject.Inject;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The stages that a strategy chose, as a settings file that repeats them without it. */
public final class PlainStages {
  private final Settings run;
  private final Providers providers;
  private final StageSettings stages;

  /** Takes a run's settings, with the bounds filled in. */
  @Inject
  public PlainStages(Settings run, Providers providers, StageSettings stages) {
    this.run = run;
    this.providers = providers;
    this.stages = stages;
  }

  /** Returns the name of the file that holds the model which a strategy made for a stage. */
  public static String startFile(int stage) {
    return "stage-" + stage + "-start.npy";
  }

  /** Returns the file's text. Stages that the strategy went back on are left out. */
  public String text(Snapshot now) {
    ResolvedSettings resolved = new ResolvedSettings(run, providers);
    Map<String, String> shared = resolved.values();
    shared
        .keySet()
        .removeIf(key -> key.matches("(stage|strategy)\\..*|strategy|iterations|output"));
    StringBuilder text = new StringBuilder("# The stages that led to the model, as strategy = ");
    text.append(comment(run.get(Keys.STRATEGY)))
        .append(" chose them.\n")
        .append(SettingsFile.format(shared));
    int count = 0;
    for (int number : lineage(now.decisions())) {
      Decision decision = now.decisions().get(number - 1);
      String prefix = "stage." + ++count + ".";
      Map<String, String> own = new LinkedHashMap<>();
      int limit = decision.iterations(stages.plan(decision.request(number)));
      own.put(prefix + Keys.ITERATIONS.name(), String.valueOf(limit));
      if (decision.after() == Decision.OWN_MODEL) {
        own.put(prefix + Keys.MODEL_START.name(), startFile(number));
        for (Parameter moving : run.listed(Keys.INVERT, Parameter.class)) {
          own.put(
              prefix + ParameterKeys.of(moving).start().name(),
              Inputs.fileName(startFile(number), moving));
        }
      }
      Settings stage = stages.of(decision.request(number));
      for (Setting given : stage.all()) {
        String key = Settings.withoutStage(given.key());
        if (!key.equals(Keys.ITERATIONS.name()) && !run.setting(key).equals(Optional.of(given))) {
          own.put(prefix + key, resolved.text(given));
        }
      }
      text.append(decision.reason().isEmpty() ? "\n" : "\n# " + comment(decision.reason()) + "\n");
      text.append(SettingsFile.format(own));
    }
    return text.toString();
  }

  /** Returns the numbers of the stages through which the last one's model came. */
  private static List<Integer> lineage(List<Decision> decisions) {
    Deque<Integer> numbers = new ArrayDeque<>();
    for (int number = decisions.size(); number > 0; ) {
      numbers.addFirst(number);
      int after = decisions.get(number - 1).after();
      number = after == Decision.OWN_MODEL ? number - 1 : after;
    }
    return List.copyOf(numbers);
  }

  /** A line break would let a plugin's words become a setting. */
  private static String comment(String words) {
    return words.replaceAll("[\\v\\\\\\p{Cntrl}]+", " ");
  }
}
