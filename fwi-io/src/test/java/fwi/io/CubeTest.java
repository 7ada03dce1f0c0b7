package fwi.io;

import static fwi.io.Fixtures.NONE;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.api.Grid;
import fwi.api.Position;
import fwi.arrays.Format;
import fwi.arrays.NdArray;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One 3D model in every format. Each value is the index of its node. */
class CubeTest {
  static final Grid GRID =
      Grid.of(2, 3, 4, 5, 12.5, 20).withOrigin(Position.ofXyz(512000, 6e6 + 0.5, -10));
  static final NdArray CUBE = NdArray.on(GRID, IntStream.range(0, 24).asDoubleStream().toArray());

  private static final int TRACE = TraceHeader.BYTES + 2 * Float.BYTES;

  @TempDir Path folder;

  /** Checks the values, and returns the grid that the file states. */
  static Optional<Grid> holdsTheCube(Path path, Optional<int[]> size, String... hints) {
    try (DataFile file = DataFile.open(path, Fixtures.hints(hints), size)) {
      ModelFile model = new ModelFile(file, Fixtures.hints(hints), size);
      assertThat(model.shape()).containsExactly(2, 3, 4);
      assertThat(model.values().values()).isEqualTo(CUBE.values());
      return model.grid();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NPY", "SEGY", "SU", "RSF", "RAW"})
  void whatWeWriteComesBackWithItsGrid(Format format) throws IOException {
    Path path = folder.resolve("m." + format.extension());
    ModelWriter.write(path, format, CUBE, Optional.of(GRID));
    Optional<int[]> size = Optional.of(GRID.shape()).filter(unused -> format == Format.RAW);
    assertThat(holdsTheCube(path, size, "order", "columns"))
        .isEqualTo(Optional.of(GRID).filter(unused -> format.statesAxes()));
  }

  @Test
  void rawRowsAndLabelledAxesHaveXFastest() {
    Path raw =
        Fixtures.write(folder.resolve("m.bin"), Samples.floats(LITTLE_ENDIAN, CUBE.values()));
    holdsTheCube(raw, Optional.of(GRID.shape()), "order", "rows");
    String header =
        "n1=4 d1=0.02 unit1=km label1=x n2=3 d2=30 unit2=m label2=y n3=2 d3=5 o3=7 unit3=m label3=Depth in=m.bin data_format=native_float";
    assertThat(
            holdsTheCube(
                Fixtures.write(folder.resolve("m.rsf"), Samples.ascii(header)), Optional.empty()))
        .hasValue(Grid.of(2, 3, 4, 5, 30, 20).withOrigin(Position.ofXz(0, 7)));
  }

  /** Returns our own SEG-Y file after a change to its list of traces. */
  private Path segy(Consumer<List<ByteBuffer>> change) throws IOException {
    Path path = folder.resolve("m.sgy");
    ModelWriter.write(path, Format.SEGY, CUBE, Optional.of(GRID));
    byte[] bytes = Files.readAllBytes(path);
    List<ByteBuffer> traces = new ArrayList<>();
    for (int at = Segy.HEADER_BYTES; at < bytes.length; at += TRACE) {
      traces.add(ByteBuffer.wrap(Arrays.copyOfRange(bytes, at, at + TRACE)));
    }
    change.accept(traces);
    traces.add(0, ByteBuffer.wrap(Arrays.copyOf(bytes, Segy.HEADER_BYTES)));
    return Fixtures.write(
        path, Samples.join(traces.stream().map(ByteBuffer::array).toArray(byte[][]::new)));
  }

  private static void blank(List<ByteBuffer> traces, int... fields) {
    traces.forEach(trace -> Arrays.stream(fields).forEach(field -> trace.putLong(field, 0)));
  }

  @Test
  void tracesAreFoundInAnyOrderByCoordinatesOrByNumbers() throws IOException {
    Consumer<List<ByteBuffer>> shuffle = traces -> Collections.shuffle(traces, new Random(1));
    Path placed = segy(shuffle.andThen(traces -> blank(traces, TraceHeader.INLINE)));
    assertThat(holdsTheCube(placed, Optional.empty())).hasValue(GRID);
    int[] coordinates = {TraceHeader.SOURCE_X, TraceHeader.RECEIVER_X, TraceHeader.MIDPOINT_X};
    Path numbered = segy(shuffle.andThen(traces -> blank(traces, coordinates)));
    assertThat(holdsTheCube(numbered, Optional.empty())).isEmpty();
    Path bare =
        segy(
            traces ->
                blank(traces, TraceHeader.INLINE, coordinates[0], coordinates[1], coordinates[2]));
    assertThat(holdsTheCube(bare, Optional.of(GRID.shape()))).hasValue(GRID);
  }

  @Test
  void aCubeWithAGapIsRefusedAndOneLineIsASection() throws IOException {
    Path gap = segy(traces -> traces.remove(5));
    assertThatThrownBy(() -> holdsTheCube(gap, Optional.empty()))
        .hasMessageContaining("11 traces on 3 inlines and 4 crosslines");
    try (DataFile file = DataFile.open(segy(traces -> traces.subList(4, 12).clear()), NONE)) {
      assertThat(new ModelFile(file, NONE, Optional.empty()).shape()).containsExactly(2, 4);
    }
  }

  @Test
  void transposingSwapsZAndX() throws IOException {
    try (DataFile file = DataFile.open(segy(traces -> {}), NONE)) {
      NdArray swapped = new ModelFile(file, NONE, Optional.empty()).transposed().values();
      assertThat(swapped.shape()).containsExactly(4, 3, 2);
      assertThat(swapped.values()).startsWith(0, 12, 4, 16, 8, 20, 1);
    }
  }
}
