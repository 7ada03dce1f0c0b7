package fwi.models;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Rock in the plane, as its velocity in m/s at any point, in metres below the sea floor or ground.
 * A geological event wraps a section: it moves a point back to where it lay before, and asks there.
 */
@FunctionalInterface
interface Section {

  /** Returns the velocity of the rock at (x, z), which today lies under {@code burial} metres. */
  double velocity(double x, double z, double burial);

  /** Returns this section with the rock at each point raised from that far below. */
  default Section raised(DoubleBinaryOperator uplift) {
    return (x, z, burial) -> velocity(x, z + uplift.applyAsDouble(x, z), burial);
  }

  /**
   * Returns this section with the rock above a fault z(x) moved along it by a horizontal heave. The
   * block keeps its height over the fault (vertical shear), so a curved fault folds it: a listric
   * one into a rollover, a ramp into an anticline.
   */
  default Section faulted(DoubleUnaryOperator fault, double heave) {
    return (x, z, burial) -> {
      double height = fault.applyAsDouble(x) - z;
      return height > 0
          ? velocity(x - heave, fault.applyAsDouble(x - heave) - height, burial)
          : velocity(x, z, burial);
    };
  }

  /** Returns this section eroded down to a surface z(x), and buried under younger rock. */
  default Section covered(DoubleUnaryOperator surface, Section younger) {
    return (x, z, burial) ->
        z < surface.applyAsDouble(x) ? younger.velocity(x, z, burial) : velocity(x, z, burial);
  }
}
