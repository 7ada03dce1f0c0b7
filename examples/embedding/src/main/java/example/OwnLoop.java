package example;

import fwi.api.Gradient;
import fwi.api.Model;
import fwi.runner.Inversion;
import java.nio.file.Path;
import java.util.Arrays;

/** Steepest descent in steps of 30 m/s, on the settings file that is given. */
public final class OwnLoop {
  public static void main(String[] args) {
    try (Inversion inversion = Inversion.of(Path.of(args[0]))) {
      Model model = inversion.space().initial();
      for (int iteration = 0; iteration < 4; iteration++) {
        Gradient gradient = inversion.gradient(model);
        System.out.println(gradient.value());
        double[] slope = gradient.byVelocity();
        double step = 30 / Arrays.stream(slope).map(Math::abs).max().orElseThrow();
        double[] velocity = model.velocity().clone();
        Arrays.setAll(velocity, node -> velocity[node] - step * slope[node]);
        model = model.withVelocity(velocity);
      }
    }
  }
}
