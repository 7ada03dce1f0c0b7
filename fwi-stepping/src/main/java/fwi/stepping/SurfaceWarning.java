package fwi.stepping;

import fwi.api.Grid;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Shot;
import java.lang.System.Logger.Level;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/** Says once that points on a free surface, which is the model's top row, feel no pressure. */
public final class SurfaceWarning {
  private final Grid grid;
  private final AtomicBoolean due;

  public SurfaceWarning(Grid grid, boolean freeSurface) {
    this.grid = grid;
    due = new AtomicBoolean(freeSurface);
  }

  public void check(Shot shot) {
    Predicate<Position> onSurface = point -> point.z() - grid.z(0) <= Sinc.SNAP * grid.dz();
    if (due.get()
        && (shot.sources().stream().map(PointSource::position).anyMatch(onSurface)
            || shot.receivers().stream().anyMatch(onSurface))
        && due.getAndSet(false)) {
      System.getLogger(SurfaceWarning.class.getName())
          .log(
              Level.WARNING,
              "Sources or receivers lie on the free surface, at z = %s m, where the pressure is zero, so their traces are silent. Give their depth below it."
                  .formatted(Figures.text(grid.z(0), 6)));
    }
  }
}
