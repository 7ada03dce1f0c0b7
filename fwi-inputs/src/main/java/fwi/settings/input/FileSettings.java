package fwi.settings.input;

import fwi.api.Component;
import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Position;
import fwi.io.Hints;
import fwi.io.TraceSelection;
import fwi.settings.Key;
import fwi.settings.Keys;
import fwi.settings.NumberLists;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.List;
import java.util.Optional;

/** Hands the settings that describe files to the readers, for runs and for info and convert. */
public final class FileSettings {
  private FileSettings() {}

  /** Returns how models are to be read. */
  public static Hints ofModels(Settings settings) {
    return Hints.forModels(name -> text(settings, name));
  }

  /** Returns how gathers are to be read. */
  public static Hints ofData(Settings settings) {
    return Hints.forData(name -> text(settings, name));
  }

  /** Returns the component that a command on files is to take. */
  public static Component component(Settings settings) {
    List<Component> listed = settings.listed(Keys.RECEIVERS_COMPONENT, Component.class);
    if (listed.size() > 1) {
      throw settings.require(Keys.RECEIVERS_COMPONENT).error("this command takes one at a time");
    }
    return listed.get(0);
  }

  /** Returns model.size, if it is set. */
  public static Optional<int[]> modelSize(Settings settings) {
    return settings.setting(Keys.MODEL_SIZE).map(NumberLists::nodes);
  }

  /** Returns model.origin, or else the origin in a file's headers, or else 0, 0. */
  public static Position modelOrigin(Settings settings, Optional<Grid> stated) {
    return modelOrigin(settings, stated, 2);
  }

  /** Likewise for a model of 2 or 3 dimensions. */
  public static Position modelOrigin(Settings settings, Optional<Grid> stated, int rank) {
    Setting given = settings.setting(Keys.MODEL_ORIGIN).orElse(null);
    if (given == null) {
      return stated.map(Grid::origin).orElse(Position.ofXz(0, 0));
    } else if (rank == 3 && NumberLists.list(given).length == 2) {
      throw given.error("the model is 3D, so expected one number, or three as 'z, y, x'");
    }
    double[] at = NumberLists.along(rank, given, NumberLists.axes(given));
    return Position.ofXyz(at[rank - 1], rank == 3 ? at[1] : 0, at[0]);
  }

  /** Returns the grid of a shape and a spacing, which are both along z, x or both along z, y, x. */
  public static Grid grid(int[] shape, double[] spacing) {
    return shape.length == 2
        ? Grid.of(shape[0], shape[1], spacing[0], spacing[1])
        : Grid.of(shape[0], shape[1], shape[2], spacing[0], spacing[1], spacing[2]);
  }

  /** Returns the traces that data.drop and data.drop.list name. */
  public static TraceSelection dropped(Settings settings) {
    TraceSelection selection = TraceSelection.NONE;
    for (Key<String> key : List.of(Keys.DATA_DROP, Keys.DATA_DROP_LIST)) {
      Setting given = settings.setting(key).orElse(null);
      if (given != null) {
        try {
          selection =
              key.is(Key.Trait.PATH)
                  ? selection.withList(given.path())
                  : selection.with(given.text());
        } catch (InputException e) {
          throw given.error(e);
        }
      }
    }
    return selection;
  }

  private static Optional<String> text(Settings settings, String name) {
    return Keys.named(name).flatMap(key -> settings.setting(key).map(s -> s.textFor(key.option())));
  }
}
