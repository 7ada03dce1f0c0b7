package fwi.io;

import static fwi.io.Fixtures.NONE;
import static fwi.io.Samples.COLUMNS;
import static fwi.io.Samples.NX;
import static fwi.io.Samples.NZ;
import static fwi.io.Samples.ROWS;
import static fwi.io.Samples.ascii;
import static fwi.io.Samples.floats;
import static fwi.io.Samples.fortran;
import static fwi.io.Samples.ints;
import static fwi.io.Samples.npy;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Position;
import fwi.arrays.NdArray;
import fwi.io.Samples.Mat;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One model as other programs save it. */
class ForeignModelTest {
  private static final Grid PLACED = Grid.of(NZ, NX, 10, 25).withOrigin(Position.ofXz(100, 200));
  private static final Hints BY_COLUMNS =
      Hints.forModels(key -> Optional.of("columns").filter(word -> key.endsWith(".order")));

  @TempDir Path folder;

  private Path saved(String name, byte[] bytes) {
    return Fixtures.write(folder.resolve(name), bytes);
  }

  /** Checks the values, and returns the grid that the file states. */
  private static Optional<Grid> holdsTheModel(Path path) {
    Optional<int[]> size = Optional.of(new int[] {NZ, NX});
    try (DataFile file = DataFile.open(path, BY_COLUMNS, size)) {
      ModelFile model = new ModelFile(file, BY_COLUMNS, size);
      assertThat(model.nz()).as(path.toString()).isEqualTo(NZ);
      assertThat(model.velocities().values()).as(path.toString()).isEqualTo(ROWS);
      assertThat(file.hasOffsets() || file.hasTimeAxis()).isFalse();
      return model.grid();
    }
  }

  private static void isRefused(Path path, String... words) {
    assertThatThrownBy(() -> holdsTheModel(path))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void anArchiveGivesItsOnlyArrayOrTheOneThatIsNamed() throws IOException {
    byte[] model = npy(ROWS, NZ, NX);
    holdsTheModel(
        saved("a.npz", Samples.npz(List.of("dx.npy", "vp.npy"), npy(new double[] {9}), model)));
    Path two = saved("b.npz", Samples.npz(List.of("vs.npy", "vp.npy"), npy(COLUMNS, 20), model));
    holdsTheModel(Path.of(two + ":vp"));
    holdsTheModel(two.resolve("vp"));
    isRefused(two, "vs (20), vp (4 x 5)", "b.npz:vs");
    isRefused(Path.of(two + ":rho"), "'rho'", "vp (4 x 5)");
    isRefused(Path.of(saved("c.npy", model) + ":vp"), "Leave out ':vp'");
    isRefused(saved("d.xlsx", Samples.npz(List.of("sheet.xml"), ascii("<a/>"))), "CSV");
  }

  @Test
  void matlabArraysKeepTheShapeThatMatlabShows() throws IOException {
    for (ByteOrder order : List.of(LITTLE_ENDIAN, BIG_ENDIAN)) {
      Mat mat = new Mat(order);
      byte[] vp = mat.single("vp", COLUMNS, NZ, NX);
      byte[] title = mat.array("title", 4, new int[] {1, 2}, mat.element(16, ascii("ab")));
      holdsTheModel(saved("a.mat", mat.file(title, vp)));
      holdsTheModel(saved("b", mat.file(mat.compressed(title), mat.compressed(vp))));
      holdsTheModel(saved("c.mat", mat.file(mat.single("vp", COLUMNS, NZ, 1, NX))));
      int[] whole = Arrays.stream(COLUMNS).mapToInt(v -> (int) v).toArray();
      byte[] struct =
          mat.array(
              "earth",
              2,
              new int[] {1, 1},
              mat.element(5, ints(order, 3)),
              mat.element(1, ascii("vs\0vp\0")),
              mat.single("", ROWS, NZ, NX),
              mat.array("", 6, new int[] {NZ, NX}, mat.element(5, ints(order, whole))));
      byte[] complex = mat.array("z", 0x806, new int[] {NZ, NX});
      Path file = saved("d.mat", mat.file(mat.compressed(struct), complex));
      holdsTheModel(Path.of(file + ":earth.vp"));
      isRefused(file, "earth.vs (4 x 5), earth.vp (4 x 5), z (complex numbers)");
      isRefused(Path.of(file + ":z"), "complex numbers");
    }
  }

  @Test
  void hdf5IsReadWithOrWithoutChunksAndMatlabsBackwards() throws IOException {
    for (boolean chunked : List.of(false, true)) {
      Path file = Samples.hdf5(folder.resolve(chunked + ".h5"), chunked);
      List.of("", ":vp", ":true/vp", ":/true/vp")
          .forEach(name -> holdsTheModel(Path.of(file + name)));
      NdArray turned =
          Fixtures.stored(Path.of(saved("a.mat", Samples.matlab73(file)) + ":true.vp"), NONE);
      assertThat(turned.shape()).containsExactly(NX, NZ);
      assertThat(turned.values()).isEqualTo(COLUMNS);
    }
  }

  @Test
  void anAxisOfLengthOneIsDropped() throws IOException {
    holdsTheModel(saved("a.npy", npy(ROWS, NZ, NX, 1)));
    holdsTheModel(saved("b.npy", npy(ROWS, NZ, 1, NX)));
    holdsTheModel(saved("c.npy", npy(ROWS, 1, NZ, NX, 1)));
    isRefused(saved("d.npy", npy(ROWS, NZ * NX)), "20", "two axes or three");
  }

  @ParameterizedTest
  @CsvSource({
    "n2=5 d2=25 o2=100 esize=4, true",
    "n2=5 d2=25 o2=100, false",
    "n2=5 d2=25 o2=100 data_format=native_float, true",
    "n2=1 n3=5 d3=25 o3=100 data_format=xdr_float, true",
    "n2=5 d2=25 o2=100 label1=Time unit1=m unit2=m data_format=native_float, false"
  })
  void seplibAndMadagascarHeadersGiveTheGrid(String pairs, boolean big) {
    saved("a.H@", floats(big ? BIG_ENDIAN : LITTLE_ENDIAN, COLUMNS));
    assertThat(holdsTheModel(saved("a.H", ascii("n1=4 d1=10 o1=200 in=a.H@ " + pairs))))
        .hasValue(PLACED);
  }

  @Test
  void fortransRecordMarkersAreLeftOut() {
    for (ByteOrder order : List.of(LITTLE_ENDIAN, BIG_ENDIAN)) {
      byte[] all = floats(order, COLUMNS);
      holdsTheModel(saved("a.bin", fortran(order, all)));
      holdsTheModel(saved("b.dat", fortran(order, ints(order, NZ, NX), all)));
      byte[][] columns = new byte[NX][];
      Arrays.setAll(columns, c -> Arrays.copyOfRange(all, 4 * NZ * c, 4 * NZ * (c + 1)));
      holdsTheModel(saved("c.bin", fortran(order, columns)));
    }
  }

  @Test
  void aFileThatIsTooLongIsNotCalledTruncated() throws IOException {
    byte[] spare = new byte[130];
    for (Path file :
        List.of(
            saved("a.bin", Samples.join(floats(BIG_ENDIAN, COLUMNS), spare)),
            saved("a.npy", Samples.join(npy(ROWS, NZ, NX), spare)),
            saved("a.sgy", Samples.join(segyio().segy(), spare)),
            saved("a.rsf", ascii("n1=2 data_format=ascii_float in=stdin\n\f\f\4 1 2 3")))) {
      assertThatThrownBy(() -> holdsTheModel(file))
          .hasMessageContaining("long")
          .hasMessageNotContaining("truncated");
    }
  }

  /** segyio's from_array2D sets every offset to 1, and counts each trace as auxiliary too. */
  private static HandMade segyio() {
    HandMade made = new HandMade(NZ).file16(3213, NX).file16(3215, NX);
    IntStream.range(0, NX)
        .forEach(c -> made.trace(1500 + c, 1520 + c, 1540 + c, 1560 + c).int32(37, 1));
    return made;
  }

  @Test
  void segyiosModelIsOneWithoutANote() {
    Path path = segyio().in(folder);
    holdsTheModel(path);
    try (DataFile file = DataFile.open(path, NONE)) {
      assertThat(file.notes()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "\"\",V1,V2,V3,V4,V5|\"%2$s\",|false",
        "V1,V2,V3,V4,V5|%2$s,|false",
        "# no header|row %2$s,|false",
        "# no header|%1$s,|false",
        "depth (m),a,b,c,d,e|%1$s,|false",
        ",100,125,150,175,200|%1$s,|true",
        "100,125,150,175,200|%1$s,|true",
        "z\\x,100,125,150,175,200|%1$s,|true",
        "0,100,125,150,175,200|%1$s,|true",
        "elevation,100,125,150,175,200|-%1$s,|true"
      })
  void labelsAndCoordinatesAreNoVelocities(String top, String label, boolean placed) {
    String text = top + "\n" + Samples.grid(row -> label.formatted(200 + 10 * row, row + 1));
    assertThat(holdsTheModel(saved("a.csv", ascii(text))))
        .isEqualTo(Optional.of(PLACED).filter(grid -> placed));
  }

  @Test
  void aSlipInTheFirstCellMakesNoCoordinates() {
    String grid = Samples.grid(row -> "");
    holdsTheModel(saved("a.csv", ascii(grid)));
    for (String slip : List.of("n/a", "about 1500", "", "NaN")) {
      isRefused(saved("a.csv", ascii(grid.replace("1500", slip))), "line 1");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "# x z vp vs rho|%s %s %s 900 2000",
        "# points|%s %s %s",
        "# a section of a 3D list|%s 0 -%s %s",
        "Vp (m/s);remark;Depth (m);X (m)|%3$s;fine;%2$s;%1$s",
        "x,y,value|%s,%s,%s"
      })
  void pointsInAnyOrderMakeAGrid(String header, String row) {
    String text = header + "\n" + Samples.points(row);
    assertThat(holdsTheModel(saved("a.xyz", ascii(text)))).hasValue(PLACED);
    String cut = text.substring(0, text.stripTrailing().lastIndexOf('\n'));
    isRefused(saved("a.xyz", ascii(cut)), "19 points", "grid of 20");
  }

  @Test
  void aColumnOfPointsMayBeNamed() {
    Path file = saved("a.txt", ascii("x z rho vs\n" + Samples.points("%s %s 2000 %s")));
    holdsTheModel(Path.of(file + ":vs"));
    isRefused(file, "[x, z, rho, vs]");
    isRefused(saved("b.csv", ascii("x,z,vp\n" + Samples.points("%s,%s,"))), "no column of values");
  }
}
