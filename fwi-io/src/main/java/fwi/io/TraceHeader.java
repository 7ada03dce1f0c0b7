package fwi.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import fwi.api.Component;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The fields of a trace header that place a trace. Lengths have their scalars applied and are in
 * the file's unit; times are in seconds.
 */
record TraceHeader(
    int record,
    int channel,
    int kind,
    double offset,
    double sourceX,
    double sourceY,
    double sourceElevation,
    double sourceDepth,
    double receiverX,
    double receiverY,
    double receiverElevation,
    double midpointX,
    double midpointY,
    int inline,
    int crossline,
    boolean angular,
    double delay,
    double interval) {
  static final int BYTES = 240;
  static final int FIELDS = 18;

  // Positions count from 0; the standard's byte numbers are one higher.
  static final int SEQUENCE = 0;
  static final int SEQUENCE_IN_FILE = 4;
  static final int RECORD = 8;
  static final int CHANNEL = 12;
  static final int ENSEMBLE = 20;
  static final int KIND = 28;
  static final int OFFSET = 36;
  static final int RECEIVER_ELEVATION = 40;
  static final int SOURCE_ELEVATION = 44;
  static final int SOURCE_DEPTH = 48;
  static final int ELEVATION_SCALAR = 68;
  static final int COORDINATE_SCALAR = 70;
  static final int SOURCE_X = 72;
  static final int SOURCE_Y = 76;
  static final int RECEIVER_X = 80;
  static final int RECEIVER_Y = 84;
  static final int COORDINATE_UNITS = 88;
  static final int DELAY = 108;
  static final int SAMPLES = 114;
  static final int INTERVAL = 116;
  static final int MIDPOINT_X = 180;
  static final int MIDPOINT_Y = 184;
  static final int INLINE = 188;
  static final int CROSSLINE = 192;
  static final int TIME_SCALAR = 214;

  /** Where SU keeps d1, f1, d2 and f2, as floats. */
  static final int SU_AXES = 180;

  static final TraceHeader EMPTY = ofFields(field -> 0);

  private static final ByteBuffer NO_EXTENSION = ByteBuffer.allocate(BYTES).asReadOnlyBuffer();

  /** The scalars that the user has set, and whether the bytes past 180 are SEG-Y's. */
  record Dialect(Optional<Integer> coordinates, Optional<Integer> elevations, boolean segy) {}

  /** Reads a header, and revision 2's first extension if that follows it in the buffer. */
  static TraceHeader of(ByteBuffer bytes, Dialect dialect) {
    int across = dialect.coordinates().orElse((int) bytes.getShort(COORDINATE_SCALAR));
    int up = dialect.elevations().orElse((int) bytes.getShort(ELEVATION_SCALAR));
    int time = dialect.segy() ? bytes.getShort(TIME_SCALAR) : 0;
    // Before revision 1 these two bytes were free for any use.
    boolean timeScalar =
        Math.abs(time) == 10
            || Math.abs(time) == 100
            || Math.abs(time) == 1000
            || Math.abs(time) == 10000;
    ByteBuffer more = extension(bytes);
    int units = bytes.getShort(COORDINATE_UNITS);
    return new TraceHeader(
        bytes.getInt(RECORD),
        bytes.getInt(CHANNEL),
        bytes.getShort(KIND),
        either(more.getDouble(128), bytes.getInt(OFFSET), 1),
        either(more.getDouble(96), bytes.getInt(SOURCE_X), across),
        either(more.getDouble(104), bytes.getInt(SOURCE_Y), across),
        either(more.getDouble(48), bytes.getInt(SOURCE_ELEVATION), up),
        either(more.getDouble(56), bytes.getInt(SOURCE_DEPTH), up),
        either(more.getDouble(112), bytes.getInt(RECEIVER_X), across),
        either(more.getDouble(120), bytes.getInt(RECEIVER_Y), across),
        either(more.getDouble(32), bytes.getInt(RECEIVER_ELEVATION), up) - more.getDouble(40),
        dialect.segy() ? scaled(bytes.getInt(MIDPOINT_X), across) : 0,
        dialect.segy() ? scaled(bytes.getInt(MIDPOINT_Y), across) : 0,
        dialect.segy() ? bytes.getInt(INLINE) : 0,
        dialect.segy() ? bytes.getInt(CROSSLINE) : 0,
        units >= 2 && units <= 4,
        scaled(bytes.getShort(DELAY), timeScalar ? time : 1) / 1e3,
        either(more.getDouble(144), Short.toUnsignedInt(bytes.getShort(INTERVAL)), 1) / 1e6);
  }

  /** Returns the header of some {@link #fields}. */
  static TraceHeader ofFields(IntToDoubleFunction field) {
    return new TraceHeader(
        (int) field.applyAsDouble(0),
        (int) field.applyAsDouble(1),
        (int) field.applyAsDouble(2),
        field.applyAsDouble(3),
        field.applyAsDouble(4),
        field.applyAsDouble(5),
        field.applyAsDouble(6),
        field.applyAsDouble(7),
        field.applyAsDouble(8),
        field.applyAsDouble(9),
        field.applyAsDouble(10),
        field.applyAsDouble(11),
        field.applyAsDouble(12),
        (int) field.applyAsDouble(13),
        (int) field.applyAsDouble(14),
        field.applyAsDouble(15) != 0,
        field.applyAsDouble(16),
        field.applyAsDouble(17));
  }

  /** Returns the components as numbers, in their order. */
  double[] fields() {
    return new double[] {
      record,
      channel,
      kind,
      offset,
      sourceX,
      sourceY,
      sourceElevation,
      sourceDepth,
      receiverX,
      receiverY,
      receiverElevation,
      midpointX,
      midpointY,
      inline,
      crossline,
      angular ? 1 : 0,
      delay,
      interval
    };
  }

  /** Returns the trace code that we write for a component. Pressure has that of any live trace. */
  static int kindOf(Component component) {
    return switch (component) {
      case PRESSURE -> 1;
      case VX -> 14;
      case VZ -> 12;
    };
  }

  private static ByteBuffer extension(ByteBuffer bytes) {
    if (bytes.limit() >= 2 * BYTES) {
      byte[] name = new byte[8];
      bytes.get(2 * BYTES - name.length, name);
      if (new String(name, ISO_8859_1).equals("SEG00001")
          || new String(name, SegyText.EBCDIC).equals("SEG00001")) {
        return bytes.slice(BYTES, BYTES).order(bytes.order());
      }
    }
    return NO_EXTENSION;
  }

  private static double either(double extended, int plain, int scalar) {
    return extended != 0 ? extended : scaled(plain, scalar);
  }

  private static double scaled(int value, int scalar) {
    return scalar < 0 ? value / -(double) scalar : (double) value * Math.max(1, scalar);
  }

  /** Flagged as dead or as a dummy. */
  boolean dead() {
    return kind == 2 || kind == 3;
  }

  /** A time break, a sweep, a gun's signature or the like, which no receiver recorded. */
  boolean auxiliary() {
    return (kind >= 4 && kind <= 10) || (kind >= 18 && kind <= 22);
  }

  /** Labelled as this component of motion: in-line or radial, or vertical as laid or as turned. */
  boolean is(Component motion) {
    return kind == kindOf(motion) || kind == kindOf(motion) + 3;
  }

  /** Labelled as a hydrophone's. */
  boolean pressure() {
    return kind == 11;
  }

  /** Labelled as any component of the ground's motion. */
  boolean motion() {
    return kind >= 12 && kind <= 17;
  }
}
