package fwi.cli;

import static fwi.cli.Bench.NODES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fwi.api.Wavelet;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One survey gives one gradient, however it arrives. */
class FieldDataTest {
  private static final int SAMPLES = 88;
  private static final String HEADERS =
      "sources.x=none sources.z=none receivers.x=none receivers.z=none receivers.count=none record.length=none record.interval=none ";

  @TempDir static Path folder;
  private static Bench bench;
  private static double[] data;
  private static double[] reference;

  @BeforeAll
  static void simulate() throws IOException {
    bench = new Bench(folder);
    for (String format : List.of("npy", "sgy", "su")) {
      bench.fwi("simulate", "true", "output.format=" + format).succeeded();
    }
    data = bench.array("true/data.npy");
    reference = gradient("data.observed=@true/data.npy");
  }

  /** An @ stands for the test's folder. */
  private static Bench.Printed run(String command, String output, String settings)
      throws IOException {
    return bench.fwi(
        command,
        output,
        Stream.of(settings.strip().split(" +", -1))
            .map(s -> s.replace("@", folder + "/"))
            .toArray(String[]::new));
  }

  private static double[] gradient(String settings) throws IOException {
    run("gradient", "g", settings).succeeded();
    return bench.array("g/gradient.npy");
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt(
        IntStream.range(0, a.length).mapToDouble(i -> Math.pow(a[i] - b[i], 2)).sum()
            / Arrays.stream(b).map(value -> value * value).sum());
  }

  /** Writes the survey by the standard's byte numbers: shuffled, in one record, 500 km east. */
  private static void segy(
      String name, ByteOrder order, int scalar, int skipped, IntPredicate kept, IntPredicate dead)
      throws IOException {
    List<Integer> traces = new ArrayList<>(IntStream.range(0, 69).filter(kept).boxed().toList());
    Collections.shuffle(traces, new Random(scalar));
    int samples = SAMPLES - skipped;
    ByteBuffer file = ByteBuffer.allocate(3600 + traces.size() * (240 + 4 * samples)).order(order);
    file.putShort(3216, (short) 17300)
        .putShort(3220, (short) samples)
        .putShort(3224, (short) 5)
        .position(3600);
    for (int trace : traces) {
      int at = file.position();
      double sx = new double[] {312.5, 1020, 1688}[trace / 23];
      file.putInt(at + 8, 7).putShort(at + 28, (short) (dead.test(trace) ? 2 : 1));
      file.putInt(at + 40, -1967).putInt(at + 44, -73).putShort(at + 70, (short) -scalar);
      file.putInt(at + 72, (int) ((500_000 + sx) * scalar))
          .putInt(at + 80, (500_010 + 90 * (trace % 23)) * scalar);
      file.putShort(at + 108, (short) (173 * skipped))
          .putShort(at + 214, (short) -10)
          .position(at + 240);
      for (int k = skipped; k < SAMPLES; k++) {
        file.putFloat(dead.test(trace) ? Float.NaN : (float) data[trace * SAMPLES + k]);
      }
    }
    Files.write(folder.resolve(name), file.array());
  }

  private static double[] ofHeaders(String name, String more) throws IOException {
    return gradient(HEADERS + "model.origin=0,500000 data.observed=@" + name + " " + more);
  }

  @Test
  void ourOwnFilesNeedNoKeys() throws IOException {
    assertThat(gradient(HEADERS + "data.observed=@true/data.sgy")).isEqualTo(reference);
    assertThat(gradient(HEADERS + "data.observed=@true/data.su")).isEqualTo(reference);
  }

  @Test
  void byteOrderScalarAndTraceOrderDoNotMatter() throws IOException {
    segy("big", ByteOrder.BIG_ENDIAN, 10, 0, t -> true, t -> false);
    segy("LITTLE.SEGY", ByteOrder.LITTLE_ENDIAN, 1000, 0, t -> true, t -> false);
    assertThat(distance(ofHeaders("big", ""), reference)).isLessThan(1e-5);
    assertThat(distance(ofHeaders("LITTLE.SEGY", ""), reference)).isLessThan(1e-5);
    assertThat(run("gradient", "g", HEADERS + "data.observed=@big").err())
        .contains("x = 500010 to 501990", "model.origin");
  }

  @Test
  void filesPerShotComeInTheOrderOfTheirNumbers() throws IOException {
    for (int shot = 0; shot < 3; shot++) {
      double[] gather = Arrays.copyOfRange(data, shot * 23 * SAMPLES, (shot + 1) * 23 * SAMPLES);
      Npy.writeFloats(
          folder.resolve("shot" + (9 + shot) + ".npy"),
          new NdArray(new int[] {23, SAMPLES}, gather));
    }
    assertThat(gradient("data.observed=@shot*.npy")).isEqualTo(reference);
  }

  @Test
  void aGeometryFileStandsInForTheKeys() throws IOException {
    Bench.execute(
            "convert",
            folder + "/true/data.sgy",
            folder + "/d.rsf",
            "--geometry",
            folder + "/g.csv")
        .succeeded();
    assertThat(gradient(HEADERS + "data.observed=@d.rsf geometry=@g.csv")).isEqualTo(reference);
  }

  @Test
  void deadTracesCountAsIfTheyWereNotThere() throws IOException {
    IntPredicate dead = trace -> trace == 5 || trace == 22;
    segy("fewer.sgy", ByteOrder.BIG_ENDIAN, 10, 0, dead.negate(), t -> false);
    segy("flagged.sgy", ByteOrder.BIG_ENDIAN, 10, 0, t -> true, dead);
    double[] zeroed =
        IntStream.range(0, data.length)
            .mapToDouble(i -> dead.test(i / SAMPLES) ? 0 : data[i])
            .toArray();
    Npy.writeFloats(folder.resolve("zeroed.npy"), new NdArray(new int[] {3, 23, SAMPLES}, zeroed));
    double[] fewer = ofHeaders("fewer.sgy", "misfit=l2");
    assertThat(distance(ofHeaders("flagged.sgy", "misfit=l2"), fewer)).isLessThan(1e-5);
    assertThat(distance(gradient("data.observed=@zeroed.npy misfit=l2"), fewer)).isLessThan(1e-5);
  }

  @Test
  void aRecordingDelayMutesTheSyntheticDataToo() throws IOException {
    segy("late.sgy", ByteOrder.BIG_ENDIAN, 10, 60, t -> true, t -> false);
    double[] muted =
        gradient("data.observed=@true/data.npy data.mute.before=1.03 data.mute.taper=0");
    assertThat(distance(muted, reference)).isGreaterThan(0.1);
    assertThat(distance(ofHeaders("late.sgy", ""), muted)).isLessThan(1e-5);
  }

  @Test
  void finerDataAreResampledButAnUnstatedIntervalMustFitTheLength() throws IOException {
    run("simulate", "fine", "output.format=su record.interval=0.005 record.length=1.7").succeeded();
    assertThat(distance(gradient("data.observed=@fine/data.su"), reference)).isLessThan(1e-3);
    assertThat(run("gradient", "g", "data.observed=@true/data.npy record.interval=0.02").err())
        .contains("88 samples", "data.file.interval");
  }

  @Test
  void modelsBringTheirSpacingAndUnits() throws IOException {
    double[] kilometres = new double[NODES * NODES];
    Arrays.fill(kilometres, 3);
    Path start = bench.model("km.npy", kilometres);
    assertThat(gradient("data.observed=@true/data.npy model.initial=@km.npy")).isEqualTo(reference);
    Bench.execute("convert", start.toString(), folder + "/start.sgy.gz", "model.spacing=50")
        .succeeded();
    assertThat(
            gradient(
                "data.observed=@true/data.npy model.true=none model.spacing=none model.initial=@start.sgy.gz"))
        .isEqualTo(reference);
  }

  @Test
  void aProfileIsInterpolatedInDepthAndMayStep() throws IOException {
    double[] velocity = new double[NODES * NODES];
    Arrays.setAll(
        velocity, i -> i < 3 * NODES ? 2500 : Math.min(3900, 2900 + 50 * Math.floorDiv(i, NODES)));
    bench.model("layers.npy", velocity);
    assertThat(gradient("data.observed=@true/data.npy model.initial=100:2500,100:3000,1000:3900"))
        .isEqualTo(gradient("data.observed=@true/data.npy model.initial=@layers.npy"));
  }

  @Test
  void theVikingExampleLowersItsMisfit() throws IOException {
    Path viking = Path.of(System.getProperty("fwi.data", ""), "segy", "viking_small.segy");
    assumeTrue(Files.exists(viking), "The public data are not at -Dfwi.data");
    String example =
        Path.of(System.getProperty("fwi.root"), "examples", "viking.properties").toString();
    Bench.execute(
            "run",
            example,
            "data.observed=" + viking,
            "iterations=2",
            "report=false",
            "output=" + folder.resolve("viking"))
        .succeeded();
    assertThat(bench.summary("viking").get("relative_misfit").asDouble()).isLessThan(0.5);
    assertThat(Npy.read(folder.resolve("viking/wavelets.npy")).shape()).startsWith(4);
  }

  @Test
  void aWaveletFileGivesTheDataOfItsWavelet() throws IOException {
    Wavelet ricker = Wavelet.ricker(4, 0.375);
    StringBuilder text = new StringBuilder("time;amplitude\n");
    IntStream.range(-3, 90)
        .forEach(k -> text.append((0.01 * k + ";" + ricker.at(0.01 * k) + "\n").replace('.', ',')));
    Files.writeString(folder.resolve("w.csv"), text);
    run("simulate", "file", "wavelet=@w.csv wavelet.frequency=none").succeeded();
    assertThat(distance(bench.array("file/data.npy"), data)).isLessThan(1e-3);
  }

  @Test
  void inTheTrueModelTheEstimateIsTheTrueWavelet() throws IOException {
    run(
            "gradient",
            "e",
            "data.observed=@true/data.npy model.initial=camembert wavelet=estimate wavelet.frequency=5 wavelet.amplitude=-7")
        .succeeded();
    double[] found = Arrays.copyOf(bench.array("e/wavelets.npy"), 45);
    Wavelet ricker = Wavelet.ricker(4, 0.375);
    assertThat(
            distance(
                found, IntStream.range(0, 45).mapToDouble(k -> ricker.at(0.0173 * k)).toArray()))
        .isLessThan(0.02);
    run("simulate", "again", "wavelet=@e/wavelet.csv").succeeded();
    assertThat(distance(bench.array("again/data.npy"), data)).isLessThan(0.02);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "misfit=l2 wavelet.frequency=none",
        "misfit=w2-trace data.lowpass=6 data.taper=0.2"
      })
  void theGradientGoesThroughTheEstimate(String settings) throws IOException {
    String all =
        settings + " wavelet=estimate data.observed=@true/data.npy model.initial=@start.npy";
    double[] blob =
        IntStream.range(0, NODES * NODES)
            .mapToDouble(
                i ->
                    Math.exp(
                        -Math.pow(Math.hypot(i % NODES - 24, Math.floorDiv(i, NODES) - 17), 2)
                            / 40))
            .toArray();
    double[] misfits = new double[3];
    double slope = 0;
    for (int side = -1; side <= 1; side++) {
      double step = 8 * side;
      bench.model("start.npy", Arrays.stream(blob).map(b -> 3000 + step * b).toArray());
      double[] gradient = gradient(all);
      misfits[side + 1] = bench.summary("g").get("misfit").asDouble();
      slope +=
          side == 0
              ? IntStream.range(0, blob.length).mapToDouble(i -> gradient[i] * blob[i]).sum()
              : 0;
    }
    assertThat(slope).isCloseTo((misfits[2] - misfits[0]) / 16, withinPercentage(1));
  }
}
