package fwi.elastic;

import fwi.api.Component;
import fwi.api.Position;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.api.SourceType;
import java.util.Arrays;

/**
 * The exact record of a Ricker wavelet in two half-spaces, as a sum of plane P and S waves over
 * wavenumbers and damped frequencies (Bouchon and Aki 1977). A fluid is a solid with next to no
 * rigidity, and air has next to no density.
 *
 * @param depth the z of the plane between them, which belongs to the lower one
 */
record HalfSpaces(Rock upper, Rock lower, double depth) {
  record Rock(double vp, double vs, double density) {
    static final Rock AIR = new Rock(300, 0, 1e-6);

    double mu() {
      return density * Math.pow(Math.max(vs, 0.01), 2);
    }

    double lambda() {
      return density * vp * vp - 2 * mu();
    }
  }

  private record Complex(double re, double im) {
    Complex plus(Complex z) {
      return new Complex(re + z.re, im + z.im);
    }

    Complex times(Complex z) {
      return new Complex(re * z.re - im * z.im, re * z.im + im * z.re);
    }

    Complex times(double x) {
      return new Complex(re * x, im * x);
    }

    Complex inverse() {
      return new Complex(re / norm(), -im / norm());
    }

    double norm() {
      return re * re + im * im;
    }

    Complex exp() {
      return re < -40 ? ZERO : new Complex(Math.cos(im), Math.sin(im)).times(Math.exp(re));
    }

    /** Returns the root with a positive real part. */
    Complex sqrt() {
      double large = Math.sqrt((Math.sqrt(norm()) + Math.abs(re)) / 2);
      double small = Math.abs(im) / (2 * large);
      return new Complex(re > 0 ? large : small, Math.copySign(re > 0 ? small : large, im));
    }
  }

  private static final Complex ZERO = new Complex(0, 0);
  private static final Complex ONE = new Complex(1, 0);

  /** A plane wave, as its d/dz and its ux, uz, zz and xz stresses, and pressure. */
  private record Wave(Complex dz, Complex[] values) {
    /** Takes d/dt and d/dx; the kinds are P and S going down, then P and S going up. */
    static Wave of(Rock rock, Complex dt, Complex dx, int kind) {
      boolean p = kind % 2 == 0;
      double slowness2 = rock.density / (p ? rock.lambda() + 2 * rock.mu() : rock.mu());
      Complex dz = dt.times(dt).times(slowness2).plus(dx.times(dx).times(-1)).sqrt();
      dz = dz.times(kind < 2 ? -1 : 1);
      Complex ux = p ? dx : dz.times(-1);
      Complex uz = p ? dz : dx;
      Complex swell = p ? dt.times(dt).times(slowness2) : ZERO;
      Complex zz = swell.times(rock.lambda()).plus(dz.times(uz).times(2 * rock.mu()));
      Complex xz = dz.times(ux).plus(dx.times(uz)).times(rock.mu());
      return new Wave(dz, new Complex[] {ux, uz, zz, xz, swell.times(-rock.lambda() - rock.mu())});
    }

    Complex after(double distance, int value) {
      return values[value].times(dz.times(distance).exp());
    }
  }

  static HalfSpaces unbounded(Rock rock) {
    return new HalfSpaces(rock, rock, -1e3);
  }

  Rock at(double z) {
    return z < depth ? upper : lower;
  }

  /** Takes the wavelet's peak frequency; it is delayed by 1.5 periods. */
  double[][] record(Shot shot, double frequency, Sampling record) {
    Position source = shot.source();
    double[] offsets = shot.receivers().stream().mapToDouble(at -> at.x() - source.x()).toArray();
    double nearest = shot.receivers().stream().mapToDouble(source::distanceTo).min().orElseThrow();
    double farthest = shot.receivers().stream().mapToDouble(source::distanceTo).max().orElseThrow();
    double period = 1.3 * record.length();
    double width = farthest + Math.max(upper.vp, lower.vp) * record.length();
    double slowest = lower.vs > 0 ? lower.vs : lower.vp;
    slowest = upper.equals(Rock.AIR) ? slowest : Math.min(slowest, upper.vp);
    double a = Math.pow(Math.PI * frequency, 2);
    double[][] traces = new double[offsets.length][record.count()];
    for (int n = 0; n < 3.8 * frequency * period; n++) {
      Complex dt = new Complex(7 / period, 2 * Math.PI * n / period);
      Complex[] sums = new Complex[offsets.length];
      Arrays.fill(sums, ZERO);
      double last = 2.5 * dt.im / slowest + 60 / nearest;
      int count = (int) (last * width / (2 * Math.PI));
      for (int m = -count; m <= count; m++) {
        double k = 2 * Math.PI * m / width;
        Complex[] values = response(shot, dt, new Complex(0, k));
        double taper = Math.exp(-12 * Math.pow(k / last, 12));
        for (int r = 0; r < sums.length; r++) {
          sums[r] =
              sums[r].plus(values[r].times(new Complex(0, k * offsets[r]).exp()).times(taper));
        }
      }
      Complex square = dt.times(dt);
      Complex ricker =
          square.times(1 / (4 * a)).plus(dt.times(-1.5 / frequency)).exp().times(square);
      ricker =
          ricker.times(-Math.sqrt(Math.PI / a) / (2 * a) * (n == 0 ? 1 : 2) / (period * width));
      for (int t = 0; t < record.count(); t++) {
        Complex wave = ricker.times(dt.times(record.time(t)).exp());
        for (int r = 0; r < sums.length; r++) {
          traces[r][t] += wave.times(sums[r]).re;
        }
      }
    }
    return traces;
  }

  private Complex[] response(Shot shot, Complex dt, Complex dx) {
    double start = shot.source().z();
    Rock home = at(start);
    Wave[] direct = new Wave[4];
    Wave[] scattered = new Wave[4];
    for (int kind = 0; kind < 4; kind++) {
      direct[kind] = Wave.of(home, dt, dx, kind);
      scattered[kind] = Wave.of(kind < 2 ? lower : upper, dt, dx, kind);
    }
    Complex[] sent = amplitudes(direct, jump(shot.sources().get(0).type(), home, dt, dx));
    Complex[] gap = new Complex[4];
    for (int value = 0; value < 4; value++) {
      gap[value] =
          sum(direct, sent, start < depth, depth - start, value).times(start < depth ? 1 : -1);
    }
    Complex[] returned = amplitudes(scattered, gap);
    Complex[] values = new Complex[shot.receivers().size()];
    for (int r = 0; r < values.length; r++) {
      double z = shot.receivers().get(r).z();
      Component component = shot.component(r);
      int value = component == Component.PRESSURE ? 4 : component == Component.VX ? 0 : 1;
      values[r] = sum(scattered, returned, z >= depth, z - depth, value);
      if (z < depth == start < depth) {
        values[r] = values[r].plus(sum(direct, sent, z >= start, z - start, value));
      }
      values[r] = value == 4 ? values[r] : values[r].times(dt);
    }
    return values;
  }

  /** Returns the step in the displacement and the traction across the source's depth. */
  private static Complex[] jump(SourceType type, Rock rock, Complex dt, Complex dx) {
    Complex moment = dt.times(dt).inverse().times((rock.lambda() + rock.mu()) / rock.density);
    Complex opening = moment.times(1 / (rock.lambda() + 2 * rock.mu()));
    return switch (type) {
      case PRESSURE -> new Complex[] {ZERO, opening, ZERO, opening.times(dx).times(2 * rock.mu())};
      case FORCE_X -> new Complex[] {ZERO, ZERO, ZERO, ONE.times(-1)};
      case FORCE_Z -> new Complex[] {ZERO, ZERO, ONE.times(-1), ZERO};
    };
  }

  private static Complex sum(Wave[] waves, Complex[] by, boolean down, double distance, int value) {
    int p = down ? 0 : 2;
    return by[p]
        .times(waves[p].after(distance, value))
        .plus(by[p + 1].times(waves[p + 1].after(distance, value)));
  }

  /** Returns the amplitudes with which the waves going down, less those going up, make a step. */
  private static Complex[] amplitudes(Wave[] waves, Complex[] step) {
    Complex[][] rows = new Complex[4][5];
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        rows[i][j] = waves[j].values[i].times(j < 2 ? 1 : -1);
      }
      rows[i][4] = step[i];
    }
    for (int j = 0; j < 4; j++) {
      for (int i = j + 1; i < 4; i++) {
        if (rows[i][j].norm() > rows[j][j].norm()) {
          Complex[] larger = rows[i];
          rows[i] = rows[j];
          rows[j] = larger;
        }
      }
      for (int i = 0; i < 4; i++) {
        Complex factor = rows[i][j].times(rows[j][j].inverse()).times(-1);
        for (int k = j; k < 5 && i != j; k++) {
          rows[i][k] = rows[i][k].plus(rows[j][k].times(factor));
        }
      }
    }
    Complex[] solution = new Complex[4];
    Arrays.setAll(solution, i -> rows[i][4].times(rows[i][i].inverse()));
    return solution;
  }
}
