package fwi.io;

import static fwi.io.Decimals.text;

import fwi.api.InputException;
import fwi.api.Position;
import fwi.arrays.Axis;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Turns the map coordinates and elevations of trace headers into points of a vertical section or,
 * for a 3D model, keeps them as they are.
 */
final class Placement {
  /** The part of the longest offset that may be lost by ignoring the distance from the line. */
  private static final double CROOKEDNESS = 0.05;

  private final List<TraceHeader> live;
  private final Hints hints;
  private final String name;
  private final Consumer<String> notes;
  private final double metres;
  private final boolean byOffset;
  private final boolean elevationsDown;

  /** The distance along the line is {@code shift + east * x + north * y}. */
  private record Line(double shift, double east, double north) {
    double along(double x, double y) {
      return shift + east * x + north * y;
    }
  }

  private final Line line;

  Placement(
      List<TraceHeader> live, boolean feet, Hints hints, String name, Consumer<String> notes) {
    this.live = live;
    this.hints = hints;
    this.name = name;
    this.notes = notes;
    Optional<String> units = hints.get(Hints.LENGTH_UNITS);
    this.metres = units.map("ft"::equals).orElse(feet) ? Axis.FOOT : 1;
    this.elevationsDown = hints.get(Hints.ELEVATIONS).equals(Optional.of("down"));
    this.byOffset = noReceiverCoordinates(live) && offsetMismatch(live) > 0.5;
    if (feet && units.isEmpty()) {
      note("Lengths are in feet, as the file header says, and are converted", Hints.LENGTH_UNITS);
    }
    if (byOffset) {
      notes.accept("The receiver coordinates are empty. Took the source's x plus the offset.");
    } else {
      checkOffsets(units.isPresent());
    }
    this.line = hints.areal() ? new Line(0, 1, 0) : line();
    if (live.stream().anyMatch(Placement::repeatsDepth)) {
      notes.accept(
          "The source's elevation only repeats its depth, which is taken once; sources.z overrides it.");
    }
  }

  /** Returns why these headers describe no shots, if they do not. */
  static Optional<String> lack(List<TraceHeader> live) {
    if (live.stream().anyMatch(h -> !(sum(h) < 1e15))) {
      return Optional.of("its trace headers hold coordinates that are not usable numbers");
    }
    boolean noOffsets = live.stream().allMatch(h -> h.offset() == 0);
    boolean noSources = live.stream().allMatch(h -> h.sourceX() == 0 && h.sourceY() == 0);
    boolean level = constant(live, TraceHeader::receiverElevation);
    if (noReceiverCoordinates(live) && level) {
      if (noSources
          && (constant(live, TraceHeader::offset) || !constant(live, TraceHeader::record))) {
        return Optional.of("its trace headers hold no source and receiver coordinates");
      }
      if (noOffsets && !live.stream().allMatch(h -> h.receiverElevation() != 0)) {
        return Optional.of("its trace headers hold no receiver coordinates or offsets");
      }
    }
    boolean section =
        live.stream().allMatch(h -> h.sourceX() == h.receiverX() && h.sourceY() == h.receiverY());
    if (section && level && live.size() > 1 && !noSources) {
      return Optional.of(
          "each of its traces has the source at the receiver, as in a stacked section");
    }
    if (noSources && !constant(live, TraceHeader::record) && offsetMismatch(live) > 0.5) {
      return Optional.of("its trace headers hold no source coordinates");
    }
    return Optional.empty();
  }

  /** Returns whether a header puts its receiver anywhere: those of dead traces are often blank. */
  boolean hasPlace(TraceHeader h) {
    return sum(h) < 1e15
        && (h.receiverX() != 0
            || (hints.areal() && h.receiverY() != 0)
            || h.receiverElevation() != 0
            || h.offset() != 0);
  }

  private static double sum(TraceHeader h) {
    return Math.abs(h.sourceX())
        + Math.abs(h.sourceY())
        + Math.abs(h.sourceDepth())
        + Math.abs(h.sourceElevation())
        + Math.abs(h.receiverX())
        + Math.abs(h.receiverY())
        + Math.abs(h.receiverElevation())
        + Math.abs(h.offset());
  }

  private static boolean noReceiverCoordinates(List<TraceHeader> live) {
    return live.stream().allMatch(h -> h.receiverX() == 0 && h.receiverY() == 0);
  }

  private static boolean constant(List<TraceHeader> live, ToDoubleFunction<TraceHeader> field) {
    double first = field.applyAsDouble(live.get(0));
    return live.stream().allMatch(h -> field.applyAsDouble(h) == first);
  }

  static double distance(TraceHeader h) {
    return Math.hypot(h.receiverX() - h.sourceX(), h.receiverY() - h.sourceY());
  }

  /** Returns the share of the stated offsets that the coordinates do not bear out. */
  private static double offsetMismatch(List<TraceHeader> live) {
    return live.stream()
        .filter(h -> h.offset() != 0)
        .mapToDouble(
            h -> Math.abs(Math.abs(h.offset()) - distance(h)) > 1.5 + 0.02 * distance(h) ? 1 : 0)
        .average()
        .orElse(0);
  }

  private void checkOffsets(boolean unitsSet) {
    boolean stated = live.stream().anyMatch(h -> h.offset() != 0);
    boolean agree = stated && offsetMismatch(live) <= 0.5;
    if (!unitsSet && live.stream().anyMatch(TraceHeader::angular)) {
      if (!agree) {
        throw new InputException(
            "%s gives its coordinates as angles (trace bytes 89-90). Give a geometry file in metres or, if they are lengths after all, set %s = m."
                .formatted(name, hints.key(Hints.LENGTH_UNITS)));
      }
      note(
          "The coordinates are labelled as angles, but agree with the offsets. Took them as lengths",
          Hints.LENGTH_UNITS);
    }
    if (stated && !agree) {
      note(
          "The offsets in the headers reach %s, and those from the coordinates %s. Took the coordinates"
              .formatted(
                  text(live.stream().mapToDouble(h -> Math.abs(h.offset())).max().orElse(0), 6),
                  text(live.stream().mapToDouble(Placement::distance).max().orElse(0), 6)),
          Hints.COORDINATE_SCALAR);
    }
  }

  private Line line() {
    Optional<String> told = hints.get(Hints.LINE);
    if (told.isPresent()) {
      return told.get().equals("x") ? new Line(0, 1, 0) : new Line(0, 0, 1);
    }
    double[] x = points(TraceHeader::sourceX, TraceHeader::receiverX);
    double[] y = points(TraceHeader::sourceY, TraceHeader::receiverY);
    double angle = 0.5 * Math.atan2(2 * covariance(x, y), covariance(x, x) - covariance(y, y));
    // Within half a degree of an axis, using that coordinate shortens nothing by over 4e-5.
    Line fitted;
    if (Math.abs(Math.sin(angle)) < 0.009) {
      fitted = new Line(0, 1, 0);
    } else if (Math.abs(Math.cos(angle)) < 0.009) {
      fitted = new Line(0, 0, 1);
      note("The line runs along y, which is taken as the model's x", Hints.LINE);
    } else {
      Line bare = new Line(0, Math.cos(angle), Math.sin(angle));
      int west = 0;
      for (int i = 1; i < x.length; i++) {
        west = bare.along(x[i], y[i]) < bare.along(x[west], y[west]) ? i : west;
      }
      fitted = new Line(x[west] - bare.along(x[west], y[west]), bare.east(), bare.north());
      note(
          "The line runs at %s degrees to the x axis. Took x as %s at its western end, and the distance along it from there"
              .formatted(text(Math.toDegrees(angle), 3), text(metres * x[west])),
          Hints.LINE);
    }
    if (!byOffset) {
      checkStraight(fitted);
    }
    return fitted;
  }

  private void checkStraight(Line fitted) {
    double longest = live.stream().mapToDouble(Placement::distance).max().orElse(0);
    double lost =
        live.stream()
            .mapToDouble(
                h ->
                    distance(h)
                        - Math.abs(
                            fitted.along(h.receiverX(), h.receiverY())
                                - fitted.along(h.sourceX(), h.sourceY())))
            .max()
            .orElse(0);
    String loss =
        "Projected on a line, an offset shrinks by up to " + text(metres * lost, 3) + " m";
    if (lost > CROOKEDNESS * longest) {
      throw new InputException(
          "%s is not a 2D line. %s. Give a 3D model, or cut out one line or, to ignore one coordinate, set %s to x or y."
              .formatted(name, loss, hints.key(Hints.LINE)));
    }
    if (lost > 1e-3 * longest) {
      notes.accept("The line is crooked. " + loss + ".");
    }
  }

  private double[] points(
      ToDoubleFunction<TraceHeader> source, ToDoubleFunction<TraceHeader> receiver) {
    return DoubleStream.concat(
            live.stream().mapToDouble(source),
            live.stream().mapToDouble(byOffset ? source : receiver))
        .toArray();
  }

  static double covariance(double[] a, double[] b) {
    // Measuring from the first point keeps the digits of map coordinates.
    double sumA = 0;
    double sumB = 0;
    double products = 0;
    for (int i = 0; i < a.length; i++) {
      sumA += a[i] - a[0];
      sumB += b[i] - b[0];
      products += (a[i] - a[0]) * (b[i] - b[0]);
    }
    return products - sumA * sumB / a.length;
  }

  private void note(String choice, Hints.Hint<?> override) {
    notes.accept(choice + "; " + hints.key(override) + " overrides it.");
  }

  private static boolean repeatsDepth(TraceHeader h) {
    return h.sourceDepth() != 0 && h.sourceElevation() == -h.sourceDepth();
  }

  Position source(TraceHeader h) {
    boolean repeats = elevationsDown ? h.sourceElevation() == h.sourceDepth() : repeatsDepth(h);
    double z = h.sourceDepth() + (repeats ? 0 : depth(h.sourceElevation()));
    return Position.ofXyz(
        metres * line.along(h.sourceX(), h.sourceY()), across(h.sourceY()), metres * z);
  }

  Position receiver(TraceHeader h) {
    double x =
        byOffset
            ? line.along(h.sourceX(), h.sourceY()) + h.offset()
            : line.along(h.receiverX(), h.receiverY());
    return Position.ofXyz(
        metres * x,
        across(byOffset ? h.sourceY() : h.receiverY()),
        metres * depth(h.receiverElevation()));
  }

  private double across(double y) {
    return hints.areal() ? metres * y : 0;
  }

  private double depth(double elevation) {
    return elevationsDown ? elevation : -elevation;
  }
}
