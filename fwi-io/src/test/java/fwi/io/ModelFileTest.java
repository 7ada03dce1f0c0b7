package fwi.io;

import static fwi.io.Fixtures.NONE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.api.Grid;
import fwi.api.Position;
import fwi.arrays.Format;
import fwi.arrays.NdArray;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
  private static final float[] COLUMNS = {1.5f, 2.25f, 1.75f, 2.5f, 2, 2.75f};
  private static final double[] ROWS = {1500, 1750, 2000, 2250, 2500, 2750};

  @TempDir Path folder;

  private static ModelFile model(Path file, String... pairs) {
    Map<String, String> settings = pairs.length == 0 ? Map.of() : Map.of(pairs[0], pairs[1]);
    Hints hints = Hints.forModels(key -> Optional.ofNullable(settings.get(key)));
    return new ModelFile(DataFile.open(file, hints, 6), hints, Optional.of(new int[] {2, 3}));
  }

  private static byte[] floats(ByteOrder order) {
    ByteBuffer bytes = ByteBuffer.allocate(24).order(order);
    bytes.asFloatBuffer().put(COLUMNS);
    return bytes.array();
  }

  @Test
  void aRawFileNeedsItsSizeAndAxisOrderButShowsItsByteOrder() {
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      Path file = Fixtures.write(folder.resolve("vp.bin"), floats(order));
      assertThat(model(file, "model.file.order", "columns").velocities().values()).isEqualTo(ROWS);
      assertThat(model(file, "model.file.order", "rows").values().values()).startsWith(1.5, 2.25);
      assertThatThrownBy(() -> model(file)).hasMessageContaining("Set model.file.order");
      assertThatThrownBy(() -> new ModelFile(DataFile.open(file, NONE), NONE, Optional.empty()))
          .hasMessageContaining("Set model.size");
    }
  }

  @Test
  void aMovedRsfPairIsReadByTheLastValueOfEachKey() throws IOException {
    Fixtures.write(folder.resolve("vp.rsf@"), floats(ByteOrder.BIG_ENDIAN));
    Path file =
        Files.writeString(
            folder.resolve("VP.RSF"),
            """
            1.7 sfspike /home/a: a@b Mon
            \tn1=9 n2=3 d1=0.004 in="stdout"
            1.7 sfput
            \tn1=2 d1=0.005 d2=0.0125 o2=3 unit1="km" unit2="km" label1="Depth below sea"
            \tdata_format="xdr_float" esize=4 in="/var/tmp/gone/vp.rsf@"
            """);
    assertThat(model(file).velocities().values()).isEqualTo(ROWS);
    assertThat(model(file).grid())
        .hasValue(Grid.of(2, 3, 5, 12.5).withOrigin(Position.ofXz(3000, 0)));
  }

  @Test
  void aSingleRsfFileMayHoldTextAndPutXFirst() {
    String text =
        "n1=3 n2=2 d1=0.01 d2=0.01 label1=x label2=z data_format=ascii_float in=stdin\n\f\f\u0004";
    Path file =
        Fixtures.write(
            folder.resolve("vp"), (text + "1500 1750 2000\n2250 2500 2750\n").getBytes(ISO_8859_1));
    assertThat(model(file).velocities().values()).isEqualTo(ROWS);
    assertThat(model(file).grid()).as("0.01 may be metres or kilometres").isEmpty();
  }

  @Test
  void aSegyIntervalIsADepthStepOnlyIfItEqualsTheTraceSpacing() {
    HandMade made = new HandMade(2);
    for (int column = 0; column < 3; column++) {
      made.trace(COLUMNS[2 * column], COLUMNS[2 * column + 1])
          .int32(181, 1000 + 125 * column)
          .short16(71, -10);
    }
    assertThat(model(made.in(folder)).velocities().values()).isEqualTo(ROWS);
    assertThat(model(made.in(folder)).grid()).isEmpty();
    assertThat(model(made.file16(3217, 12500).in(folder)).grid())
        .hasValue(Grid.of(2, 3, 12.5, 12.5).withOrigin(Position.ofXz(100, 0)));
  }

  @Test
  void aTextHeaderThatTheOtherHeadersContradictGivesNoSpacing() throws IOException {
    Path file = folder.resolve("ours.sgy");
    ModelWriter.write(
        file, Format.SEGY, new NdArray(new int[] {2, 3}, ROWS), Optional.of(Grid.of(2, 3, 5, 20)));
    Fixtures.write(
        file, ByteBuffer.wrap(Files.readAllBytes(file)).putShort(3216, (short) 10_000).array());
    assertThat(model(file).grid()).isEmpty();
  }

  @Test
  void doubtfulUnitsHaveToBeSet() throws IOException {
    Path feet = Files.writeString(folder.resolve("a.txt"), "5000 5000 5000\n10000 12000 15000\n");
    assertThatThrownBy(() -> model(feet).velocities()).hasMessageContaining("model.file.units");
    assertThat(model(feet, "model.file.units", "ft/s").velocities().values()).startsWith(1524);
    Path slowness = Files.writeString(folder.resolve("b.txt"), "0.66 0.66 0.66\n0.3 0.3 0.3\n");
    assertThatThrownBy(() -> model(slowness).velocities()).hasMessageContaining("model.file.units");
  }
}
