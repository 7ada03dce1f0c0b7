package fwi.report;

import static fwi.api.Parameter.DENSITY;
import static fwi.api.Parameter.VP;
import static fwi.api.Parameter.VS;
import static fwi.report.DataFitTest.rickers;
import static fwi.report.RunPageTest.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Component;
import fwi.api.Fit;
import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Position;
import fwi.api.Range;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.api.Topography;
import fwi.api.Wavelet;
import fwi.report.plot.Field;
import fwi.report.plot.Scale;
import fwi.report.plot.Slice;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Reports of several parameters and components, and of three dimensions. */
class RichPageTest {
  private static final Grid SECTION = Grid.of(10, 20, 10, 10);
  private static final Grid VOLUME = Grid.of(3, 5, 4, 10, 20, 30);
  private static final Medium SOLID =
      Medium.of(1500, 4000)
          .with(VS, Range.of(500, 2000))
          .with(DENSITY, Range.of(1000, 2500))
          .inverting(List.of(VP, VS))
          .withTopography(Topography.through(List.of(Position.ofXz(0, 0), Position.ofXz(190, 15))));

  @Test
  void eachSliceHoldsTheNodesOfItsPlane() {
    // The digits of a value are its row, line and column.
    double[] digits = field(VOLUME, i -> 100 * (i / 20) + 10 * (i / 4 % 5) + i % 4);
    List<Slice> slices = Slice.through(VOLUME);
    assertThat(slices).extracting(Slice::at).containsExactly(40.0, 60.0, 10.0);
    assertThat(slices.get(0).cut(digits).values())
        .containsExactly(20, 21, 22, 23, 120, 121, 122, 123, 220, 221, 222, 223);
    assertThat(slices.get(1).cut(digits).values()).startsWith(2, 12, 22, 32, 42, 102).hasSize(15);
    assertThat(slices.get(2).cut(digits).values())
        .startsWith(140, 141, 142, 143, 130)
        .endsWith(103);
  }

  @Test
  void neitherFluidNorAirSetsAScale() {
    Model model = solid(0);
    model.velocity()[19] = 340;
    Sections sections = new Sections(model, SOLID);
    Scale vp = ModelFigures.scale(VP, null, sections, List.of(sections));
    Scale vs = ModelFigures.scale(VS, null, sections, List.of(sections));
    assertThat(List.of(vp.label(), vp.min(), vp.max()))
        .containsExactly("P velocity (m/s)", 2000.0, 2090.0);
    assertThat(List.of(vs.label(), vs.min(), vs.max()))
        .containsExactly("S velocity (m/s)", 1040.0, 1090.0);
    assertThat(sections.fields(DENSITY).get(0).range().min()).isEqualTo(2000);
  }

  @Test
  void modelsThatDifferOnlyOffTheSlicesDoNotAgree() {
    Medium fluid = Medium.of(1500, 4000);
    Sections plain = new Sections(Model.constant(VOLUME, 2000), fluid);
    Model other = Model.constant(VOLUME, 2000);
    assertThat(plain.agrees(new Sections(other, fluid), VP)).isTrue();
    other.velocity()[0] = 2001;
    assertThat(plain.agrees(new Sections(other, fluid), VP)).isFalse();
  }

  @Test
  void eachParameterAndComponentHasItsFigures() {
    Shot shot =
        Shot.of(Position.ofXz(20, 30), List.of(Position.ofXz(50, 60), Position.ofXz(90, 60)))
            .recording(List.of(Component.PRESSURE, Component.VZ));
    // The pressure is a tenth off, and vz, a millionth of its size, seven tenths.
    double[] observed = rickers(0.01, 1, 0).trace(0);
    SurveyFit fit = new SurveyFit(List.of(0), "", false);
    fit.add(
        0,
        Fit.of(
            Gather.of(shot, 0.01, scaled(observed, 1, 1, 1e-6, 1e-6)),
            scaled(observed, 0.9, 0.9, 3e-7, 3e-7)));
    assertThat(fit.residual()).isCloseTo(0.5, within(1e-9));

    Page page = page(SOLID, solid(0), solid(50), shot, fit, Map.of(VP, 0.75, VS, 0.25));
    assertThat(page.html())
        .contains(
            "id=\"models-vs\"", "id=\"models-density\"", "id=\"gradient-vs\"", "id=\"profiles-vs\"")
        .contains("id=\"gathers-before\"", "id=\"gathers-before-vz\"", "id=\"adjoint-source-vz\"")
        .doesNotContain("differences-density", "NaN");
    assertThat(text(page))
        .contains(
            "Error of vp 0.75", "Error of vs 0.25", "Error of vs by iteration", "Density (kg/m³)")
        .contains(" fluid ", " air ", "holds this parameter fixed", "Spectra of shot 1, before, vz")
        .contains("is 10% of the observed data", "is 70% of the observed data")
        .doesNotContain("Final density");
  }

  @Test
  void aVolumeHasThreeSlicesAMapAndOneLineOfEachGather() {
    List<Position> patch =
        IntStream.range(0, 12)
            .mapToObj(r -> Position.ofXyz(30 * (r % 4), 40 * (r / 4), 0))
            .toList();
    Shot shot = Shot.of(Position.ofXyz(10, 75, 10), patch);
    double[] late = new double[12];
    late[1] = 2;
    late[10] = 0.3;
    SurveyFit fit = new SurveyFit(List.of(0), "", true);
    fit.add(
        0,
        Fit.of(
            Gather.of(shot, 0.01, rickers(0.01, 1, new double[12]).traces()),
            rickers(0.01, 1, late).traces()));
    assertThat(fit.components().get(0).kept(0).line()).containsExactly(8, 9, 10, 11);

    Model start = Model.constant(VOLUME, 2000);
    Model truth = Model.of(VOLUME, field(VOLUME, i -> 2000 + i));
    Page page = page(Medium.of(1500, 4000), start, truth, shot, fit, Map.of(VP, 0.5));
    assertThat(page.html()).contains("id=\"models\"", "id=\"models-x\"", "id=\"differences-z\"");
    assertThat(text(page).replace("&#x3D;", "="))
        .contains("3 x 5 x 4 nodes at 10 m x 20 m x 30 m", "y = 40 m", "x = 60 m", "z = 10 m")
        .contains("Map of the survey", "with 4 of the 12 receivers", "Receiver 11, before")
        .contains("Model error 0.5", "8.3% of the traces");
  }

  private static Page page(
      Medium medium,
      Model start,
      Model truth,
      Shot shot,
      SurveyFit fit,
      Map<Parameter, Double> errors) {
    RunPage report =
        new RunPage(
            new RunSetup(
                "run",
                "l2",
                medium,
                start,
                truth,
                List.of(shot),
                Wavelet.ricker(10, 0.15),
                Sampling.of(150, 0.01),
                1,
                Map.of(),
                List.of(),
                Map.of(),
                "fwi run"));
    report.before(fit);
    report.adjointSource(fit, rickers(0.01, 1, new double[shot.receivers().size()]).traces());
    List<View> views = View.of(start.grid(), medium, medium.inverted());
    Map<View, Field> frame = View.frame(views, view -> view.cut(truth));
    report.gradient(frame, frame);
    report.trust("", new double[start.grid().size()]);
    List<HistoryEntry> history = List.of(new HistoryEntry(1, 1, 2, 1, 0.5, errors, 1));
    return report.at(
        new RunPage.Progress(
            Status.FINISHED, "", List.of(), history, List.of(), truth, Map.of(0, frame)));
  }

  /** Returns four rows of water over a solid. */
  private static Model solid(double more) {
    return Model.of(SECTION, field(SECTION, i -> 2000 + more + 10 * (i / 20)))
        .with(VS, field(SECTION, i -> i < 80 ? 0 : 1000 + more + 10 * (i / 20)))
        .with(DENSITY, field(SECTION, i -> i < 80 ? 1000 : 2000));
  }

  private static double[] field(Grid grid, IntToDoubleFunction value) {
    return IntStream.range(0, grid.size()).mapToDouble(value).toArray();
  }

  private static double[][] scaled(double[] trace, double... factors) {
    return Arrays.stream(factors)
        .mapToObj(factor -> Arrays.stream(trace).map(x -> factor * x).toArray())
        .toArray(double[][]::new);
  }
}
