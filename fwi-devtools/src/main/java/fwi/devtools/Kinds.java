package fwi.devtools;

import fwi.api.InputException;
import fwi.settings.Nearest;
import fwi.settings.plugins.Kind;
import java.util.List;

/** The KIND argument of both commands. */
final class Kinds {
  static final String HELP =
      "misfit, normalizer, propagator, optimizer, regularizer, preconditioner, data-operator or strategy";

  private Kinds() {}

  static Kind<?> named(String word) {
    List<String> names = Kind.all().stream().map(Kind::name).toList();
    for (Kind<?> kind : Kind.all()) {
      if (kind.name().equalsIgnoreCase(word)) {
        return kind;
      }
    }
    throw new InputException(
        "'"
            + word
            + "' is no kind of provider."
            + Nearest.hint(word, names)
            + " Choose "
            + HELP
            + ".");
  }
}
