package fwi.engine;

import fwi.api.Component;
import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.SourceType;
import fwi.dsp.Bilinear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a model is solid and where fluid, on its own grid and on a coarser one. A coarse node is in
 * the phase of the fine ones around it, so a sea bed stays sharp. A model without vs is one phase.
 */
final class Phases {
  /** A fine node outside a phase, and the one inside that lends it a value. */
  record Loan(int node, int from) {}

  /**
   * One phase, carried on through the air and the other phase.
   *
   * @param outside the coarse nodes of the other phase
   */
  record Phase(List<Loan> loans, BitSet outside) {}

  /** In cells: how far a station that is moved keeps from the sea bed. */
  private static final double CLEARANCE = 0.01;

  private final Grid fine;
  private final Grid coarse;
  private final BitSet fineFluid = new BitSet();
  private final BitSet coarseFluid = new BitSet();
  private final List<Phase> phases = new ArrayList<>();

  Phases(Model initial, Setup setup) {
    fine = initial.grid();
    coarse = setup.grid();
    BitSet air = Solids.air(fine, setup.medium());
    if (initial.has(Parameter.VS)) {
      double[] wet = Arrays.stream(initial.get(Parameter.VS)).map(vs -> vs == 0 ? 1 : 0).toArray();
      loans(air).forEach(loan -> wet[loan.node()] = wet[loan.from()]);
      double[] shares = Bilinear.regrid(wet, fine, coarse);
      IntStream.range(0, wet.length).filter(node -> wet[node] > 0).forEach(fineFluid::set);
      IntStream.range(0, shares.length)
          .filter(node -> shares[node] > 0.5)
          .forEach(coarseFluid::set);
    }
    phases.add(new Phase(loans(union(air, fineFluid)), coarseFluid));
    if (!coarseFluid.isEmpty()) {
      phases.add(
          new Phase(loans(union(air, others(fineFluid, fine))), others(coarseFluid, coarse)));
    }
  }

  /** Returns the phases in which a parameter has a value. */
  List<Phase> of(Parameter parameter) {
    return parameter == Parameter.VS ? phases.subList(0, 1) : phases;
  }

  /** Returns a shot whose stations stay in their phases: some move a little up or down. */
  Shot keeping(Shot shot) {
    if (fineFluid.isEmpty()) {
      return shot;
    }
    List<PointSource> sources = new ArrayList<>();
    for (PointSource source : shot.sources()) {
      Position at = keeping(source.position(), source.type() == SourceType.PRESSURE);
      PointSource moved = PointSource.at(at).withType(source.type()).withDelay(source.delay());
      boolean taken = sources.stream().anyMatch(other -> other.position().equals(at));
      sources.add(taken ? source : source.wavelet().map(moved::withWavelet).orElse(moved));
    }
    List<Position> receivers = new ArrayList<>();
    List<Component> components = new ArrayList<>();
    for (int r = 0; r < shot.receivers().size(); r++) {
      receivers.add(keeping(shot.receivers().get(r), shot.component(r) == Component.PRESSURE));
      components.add(shot.component(r));
    }
    return Shot.ofSources(sources, receivers).withReceivers(receivers, components);
  }

  /** On the sea bed itself, pressure belongs to the water above, and motion to the ground. */
  private Position keeping(Position at, boolean pressure) {
    double tie = pressure ? -1e-6 : 1e-6;
    boolean wet = fineFluid.get(fine.node(row(fine, at, tie), 0, column(fine, at)));
    int row = row(coarse, at, tie);
    for (int step : new int[] {0, 1, -1, 2, -2}) {
      int other = row + step;
      if (other >= 0
          && other < coarse.nz()
          && coarseFluid.get(coarse.node(other, 0, column(coarse, at))) == wet) {
        double edge = coarse.z(other) - Integer.signum(step) * (0.5 - CLEARANCE) * coarse.dz();
        return step == 0 ? at : Position.ofXz(at.x(), edge);
      }
    }
    return at;
  }

  private static int row(Grid grid, Position at, double tie) {
    return (int) Math.round((at.z() - grid.z(0)) / grid.dz() + tie);
  }

  private static int column(Grid grid, Position at) {
    return (int) Math.round((at.x() - grid.x(0)) / grid.dx());
  }

  /** Finds a lender for each empty node: the next one below, or else above, or else beside it. */
  private List<Loan> loans(BitSet empty) {
    if (empty.isEmpty()) {
      return List.of();
    }
    int[] from = IntStream.range(0, fine.size()).map(node -> empty.get(node) ? -1 : node).toArray();
    for (int step : new int[] {fine.nx(), -fine.nx(), 1, -1}) {
      for (int k = Math.abs(step); k < from.length; k++) {
        int node = step > 0 ? from.length - 1 - k : k;
        from[node] = from[node] < 0 ? from[node + step] : from[node];
      }
    }
    return empty.stream()
        .filter(node -> from[node] >= 0)
        .mapToObj(node -> new Loan(node, from[node]))
        .toList();
  }

  private static BitSet union(BitSet one, BitSet other) {
    BitSet both = (BitSet) one.clone();
    both.or(other);
    return both;
  }

  private static BitSet others(BitSet nodes, Grid grid) {
    BitSet rest = (BitSet) nodes.clone();
    rest.flip(0, grid.size());
    return rest;
  }
}
