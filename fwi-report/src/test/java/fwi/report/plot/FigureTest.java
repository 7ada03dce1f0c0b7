package fwi.report.plot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.Model;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;

class FigureTest {
  private static final String CONSOLE =
      """
      <configuration>
        <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
          <encoder><pattern>%msg%n</pattern></encoder>
        </appender>
        <root level="warn"><appender-ref ref="out"/></root>
      </configuration>
      """;

  @TempDir Path folder;

  @Test
  void aModelHasTrueAspectWithDepthDownward() throws IOException {
    // 1000 m deep and 2000 m wide, from cells that are not square; the upper left is fast.
    Grid grid = Grid.of(10, 40, 100, 50);
    double[] velocity = new double[grid.size()];
    Arrays.setAll(velocity, i -> i / 40 < 5 && i % 40 < 20 ? 3000 : 2000);
    Path file = Figure.of(Raster.of("", Model.of(grid, velocity))).write(folder.resolve("m.png"));

    BufferedImage image = ImageIO.read(file.toFile());
    Rectangle fast = extent(image, Colours.SEQUENTIAL.palette()[Colours.LEVELS - 1]);
    Rectangle all = extent(image, Colours.SEQUENTIAL.palette()[0]);
    assertThat(all.getWidth() / all.getHeight()).isCloseTo(2, within(0.02));
    assertThat(fast.getLocation()).isEqualTo(all.getLocation());
    assertThat(fast.getHeight() / all.getHeight()).isCloseTo(0.5, within(0.01));
  }

  @Test
  void zeroIsWhiteAndNotANumberIsGrey() throws IOException {
    Field field = new Field(1, 4, new double[] {-1, 0, 4, Double.NaN});
    byte[] png = Png.of(Scale.signed("", 1, List.of(field)).paint(field));
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
    assertThat(lightness(image.getRGB(1, 0))).isGreaterThan(97);
    assertThat(image.getRGB(0, 0) & 0xff).isGreaterThan(image.getRGB(0, 0) >> 16 & 0xff);
    assertThat(lightness(image.getRGB(2, 0))).isLessThan(lightness(image.getRGB(0, 0)));
    assertThat(image.getRGB(3, 0) & 0xffffff).isEqualTo(0x9a9a9a);
  }

  @Test
  void lightnessRunsEvenlyInCielabToo() {
    int[] sequential = Colours.SEQUENTIAL.palette();
    int[] diverging = Colours.DIVERGING.palette();
    double mean = (lightness(sequential[240]) - lightness(sequential[0])) / 15;
    for (int level = 0; level < 240; level += 16) {
      double step = lightness(sequential[level + 16]) - lightness(sequential[level]);
      assertThat(step / mean).isBetween(0.75, 1.25);
      assertThat(lightness(diverging[level]))
          .isCloseTo(lightness(diverging[254 - level]), within(4.0));
    }
  }

  @Test
  void degenerateInputStillDraws() throws Exception {
    double nan = Double.NaN;
    double[] three = {0, 1, 2};
    List<Panel> panels =
        List.of(
            Raster.of("constant", Model.constant(Grid.of(5, 5, 10, 10), 3000)),
            Raster.of("one node", Model.constant(Grid.of(1, 1, 10, 10), nan)),
            Raster.of("one row", Model.constant(Grid.of(1, 5000, 10, 10), 1500)),
            Raster.of("one trace", Gather.of(0.004, new double[][] {{0, 1e-30, -2e-30}})),
            Raster.of("silence", Gather.of(0.004, new double[2][1])),
            new Chart("nothing", "x", "y").logarithmic().counting(),
            new Chart("a point", "x", "y").counting().curve("", new double[1], new double[] {2}),
            new Chart("signs", "x", "y").logarithmic().curve("a", three, new double[] {99, 0, -1}),
            new Chart("gaps", "x", "y").curve("a", three, new double[] {1, nan, 1 / 0.0}),
            new Chart("vast", "x", "y")
                .logarithmic()
                .curve("a", three, new double[] {1e290, 1, 1e-280}));
    Figure figure = Figure.of(4, panels);
    assertThat(figure.svg().replaceAll("base64,[^\"]*", "")).doesNotContain("NaN", "Infinity");
    assertThat(texts(figure)).contains("3000", "not to scale", "Amplitude  ×10⁻³⁰");
    assertThat(figure.write(folder.resolve("all.png"))).hasFileName("all.png");
  }

  @Test
  void ticksAreRoundAndLogarithmicOnlyForPositiveValues() {
    assertThat(Axis.around("", new Range(-0.3, 0.3), Axis.Kind.LOG, 0).ticks(7))
        .extracting(Axis.Tick::text)
        .containsExactly("−0.3", "−0.2", "−0.1", "0", "0.1", "0.2", "0.3");
    assertThat(Axis.around("", new Range(1e-7, 1e-4), Axis.Kind.LOG, 0.05).ticks(6))
        .extracting(Axis.Tick::text)
        .containsExactly("10⁻⁷", "10⁻⁶", "10⁻⁵", "10⁻⁴");
  }

  @Test
  void markupStaysTextAndNeighboursShareABar() throws Exception {
    Model model = Model.constant(Grid.of(5, 5, 10, 10), 3000);
    List<String> texts = texts(Figure.of(Raster.of("<b>&\"\1", model), Raster.of("b", model)));
    assertThat(texts).contains("<b>&\"\ufffd").containsOnlyOnce(Raster.VELOCITY);
  }

  @Test
  void aLongNoisyCurveIsThinned() {
    double[] noise = new Random(1).doubles(200_000).toArray();
    Chart chart = new Chart("", "x", "y").curve("", Chart.steps(noise.length, 1), noise);
    assertThat(Figure.of(chart).svg().length()).isLessThan(60_000);
  }

  @Test
  void aMachineThatCannotPaintGetsSvgAndAWarning() throws Exception {
    Path fonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Duser.home=" + folder,
                "-Dlogback.configurationFile="
                    + Files.writeString(folder.resolve("log.xml"), CONSOLE),
                "-cp",
                System.getProperty("java.class.path"),
                Painter.class.getName(),
                folder.resolve("m.png").toString())
            .redirectErrorStream(true);
    builder.environment().put("FONTCONFIG_FILE", fonts.toString());
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    // Only a JDK that finds its fonts through fontconfig can be starved of them like this.
    if (!Files.exists(folder.resolve("m.png"))) {
      assertThat(output).contains("SVG only");
      assertThat(folder.resolve("m.svg")).content(UTF_8).contains("Depth (m)");
    }
  }

  static final class Painter {
    private Painter() {}

    public static void main(String[] args) throws IOException {
      Figure.of(Raster.of("m", Model.constant(Grid.of(5, 5, 1, 1), 1))).write(Path.of(args[0]));
    }
  }

  private static List<String> texts(Figure figure) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(figure.svg().getBytes(UTF_8)))
            .getElementsByTagName("text");
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < nodes.getLength(); i++) {
      texts.add(nodes.item(i).getTextContent());
    }
    return texts;
  }

  /** Returns the bounds of a colour, to the left of the colour bar. */
  private static Rectangle extent(BufferedImage image, int rgb) {
    Rectangle bounds = new Rectangle(0, 0, -1, -1);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth() - 2 * ColourBar.ROOM; x++) {
        if ((image.getRGB(x, y) & 0xffffff) == rgb) {
          bounds.add(x, y);
        }
      }
    }
    return bounds;
  }

  private static double lightness(int rgb) {
    double luminance =
        0.2126 * linear(rgb >> 16) + 0.7152 * linear(rgb >> 8) + 0.0722 * linear(rgb);
    return 116 * Math.cbrt(luminance) - 16;
  }

  private static double linear(int channel) {
    double value = (channel & 0xff) / 255.0;
    return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
  }
}
