package fwi.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import fwi.api.InputException;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;

/** HDF5, and with it MATLAB 7.3 and netCDF-4. jHDF finds the arrays and unpacks their chunks. */
public final class Hdf5 {
  private static final String MARK = "\u0089HDF\r\n\u001a\n";

  private static final int FLETCHER = 3;

  private interface Reading {
    void from(HdfFile file) throws IOException;
  }

  private final Source source;
  private final boolean matlab;

  /** MATLAB and Julia store the first axis fastest, so HDF5 lists their axes backwards. */
  private final boolean backwards;

  private final List<NamedArray> arrays = new ArrayList<>();
  private final Set<Long> visited = new HashSet<>();

  private Hdf5(Source source) {
    String start = new String(source.peek(0, 16), ISO_8859_1);
    this.source = source;
    this.matlab = start.startsWith("MATLAB");
    this.backwards = matlab || start.equals("HDF5-based Julia");
  }

  /** The mark stands at the start, or behind a user's block of 512 bytes or a multiple. */
  public static boolean marks(Source source) {
    return LongStream.iterate(0, at -> at < source.size(), at -> Math.max(512, 2 * at))
        .anyMatch(at -> new String(source.peek(at, 8), ISO_8859_1).equals(MARK));
  }

  public static List<NamedArray> arrays(Source source) {
    Hdf5 reader = new Hdf5(source);
    reader.open(file -> reader.list(file, ""));
    return reader.arrays;
  }

  /** From a mapped file jHDF takes slices. From a path it allocates what a header claims. */
  private void open(Reading reading) {
    try (FileChannel channel = FileChannel.open(source.plain());
        HdfFile file =
            source.size() <= Integer.MAX_VALUE
                ? HdfFile.fromByteBuffer(
                    channel.map(FileChannel.MapMode.READ_ONLY, 0, source.size()))
                : new HdfFile(source.plain())) {
      if (file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > source.size()) {
        throw new EOFException();
      }
      reading.from(file);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // The library meets a damaged header with any of these.
      throw source.damaged("HDF5 file", e);
    }
  }

  private void list(Group group, String prefix) {
    for (Node node : group.getChildren().values()) {
      if (node.isLink() || (matlab && node.getName().startsWith("#"))) {
        continue;
      }
      String name = prefix + node.getName();
      if (node instanceof Dataset dataset) {
        arrays.add(array(name, dataset));
      } else if (node.getAttribute("MATLAB_sparse") != null) {
        arrays.add(NamedArray.other(source, name, "a sparse matrix"));
      } else if (node instanceof Group inner && visited.add(inner.getAddress())) {
        list(inner, name + (matlab ? "." : "/"));
      }
    }
  }

  private NamedArray array(String name, Dataset dataset) {
    DataType stored =
        dataset.getDataType() instanceof EnumDataType flags
            ? flags.getBaseType()
            : dataset.getDataType();
    Optional<SampleType> type = type(stored);
    Attribute kind = matlab ? dataset.getAttribute("MATLAB_class") : null;
    if (type.isEmpty()
        || (kind != null
            && !String.valueOf(kind.getData()).matches("double|single|logical|u?int.*"))) {
      return NamedArray.other(source, name, "text, objects or complex numbers");
    } else if (dataset.getAttribute("MATLAB_empty") != null || dataset.isEmpty()) {
      return NamedArray.other(source, name, "an empty array");
    } else if (dataset.getAttribute("scale_factor") != null
        || dataset.getAttribute("add_offset") != null) {
      return NamedArray.other(source, name, "numbers packed with a scale or an offset");
    }
    int[] shape = dataset.isScalar() ? new int[] {1} : dataset.getDimensions();
    long bytes = (long) (NdArray.count(shape) * stored.getSize());
    String path = dataset.getPath();
    boolean inPlace = dataset instanceof ContiguousDataset;
    long start =
        dataset instanceof ContiguousDataset plain
            ? plain.getDataAddress() + dataset.getHdfFile().getUserBlockSize()
            : 0;
    if (inPlace && bytes != dataset.getStorageInBytes()) {
      throw new HdfException("the shape of " + name + " does not fit its bytes");
    }
    Source data =
        inPlace
            ? source
            : source.part(
                bytes, new byte[0], out -> open(file -> copy(file.getDatasetByPath(path), out)));
    ByteOrder order = ((OrderedDataType) stored).getByteOrder();
    return NamedArray.of(
        name,
        backwards ? NdArray.reversed(shape) : shape,
        () -> {
          Block block = new Block(data, start, start + bytes, type.get(), order, shape);
          return backwards ? block.reversed(source) : block;
        });
  }

  private static Optional<SampleType> type(DataType stored) {
    String family =
        stored instanceof FixedPoint whole
            ? (whole.isSigned() ? "INT" : "UINT")
            : stored instanceof FloatingPoint ? "FLOAT" : "";
    return Arrays.stream(SampleType.values())
        .filter(type -> type.name().equals(family + 8 * stored.getSize()))
        .findFirst();
  }

  /** Unpacks one layer of chunks at a time, so that a survey need not fit into memory. */
  private void copy(Dataset dataset, OutputStream out) throws IOException {
    var channel = Channels.newChannel(out);
    if (!(dataset instanceof ChunkedDataset chunked)) {
      channel.write(((DatasetBase) dataset).getDataBuffer());
      return;
    }
    int[] shape = dataset.getDimensions();
    int[] chunk = chunked.getChunkDimensions();
    requireChunks(chunked, new int[shape.length], 0);
    int[] layer = shape.clone();
    for (long[] corner = new long[shape.length]; corner[0] < shape[0]; corner[0] += chunk[0]) {
      layer[0] = (int) Math.min(chunk[0], shape[0] - corner[0]);
      long bytes = (long) (NdArray.count(layer) * dataset.getDataType().getSize());
      if (bytes > Limits.VALUES_IN_MEMORY) {
        throw source.fault("has layers of chunks of over 2 GB. Save it without chunks.");
      }
      Limits.requireMemory(source.name(), "a layer of its chunks", 2 * bytes);
      channel.write(((DatasetBase) dataset).getSliceDataBuffer(corner, layer));
    }
  }

  /** jHDF would read a lost chunk as zeros, and does not look at checksums. */
  private void requireChunks(ChunkedDataset dataset, int[] corner, int axis) {
    if (axis == corner.length) {
      try {
        ByteBuffer bytes = dataset.getRawChunkBuffer(corner);
        var filters = dataset.getFilters();
        if (filters.stream().anyMatch(filter -> filter.getId() == FLETCHER) && !sums(bytes)) {
          throw source.fault("is damaged: a checksum in " + dataset.getName() + " is wrong.");
        }
        return;
      } catch (HdfException e) {
        throw source.fault(
            "is damaged, or %s was never written from %s on. Save the whole array."
                .formatted(dataset.getName(), Arrays.toString(corner)));
      }
    }
    int step = Math.max(1, dataset.getChunkDimensions()[axis]);
    for (corner[axis] = 0; corner[axis] < dataset.getDimensions()[axis]; corner[axis] += step) {
      requireChunks(dataset, corner, axis + 1);
    }
  }

  /** Returns whether a chunk ends in the Fletcher-32 sums of its big-endian pairs of bytes. */
  private static boolean sums(ByteBuffer chunk) {
    int end = chunk.limit() - 4;
    int first = 0;
    int second = 0;
    for (int at = 0; at < end; at += 2) {
      int low = at + 1 < end ? chunk.get(at + 1) & 0xff : 0;
      first = (first + ((chunk.get(at) & 0xff) << 8 | low)) % 0xffff;
      second = (second + first) % 0xffff;
    }
    int stored = chunk.order(ByteOrder.LITTLE_ENDIAN).getInt(end);
    return (stored & 0xffff) % 0xffff == first && (stored >>> 16) % 0xffff == second;
  }
}
