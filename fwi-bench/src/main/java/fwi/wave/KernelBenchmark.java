package fwi.wave;

import fwi.api.Context;
import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Sampling;
import fwi.api.Wavelet;
import fwi.stepping.Floats;
import fwi.stepping.Tape;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The solver's inner loops on a grid of Marmousi's size. A score is in nodes per nanosecond. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 250, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsPrepend = {
      "--add-modules=jdk.incubator.vector",
      "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
      "-XX:+UseG1GC"
    })
@SuppressWarnings("NullAway.Init") // JMH calls prepare.
public class KernelBenchmark {
  private static final int ROWS = 112;
  private static final int COLUMNS = 352;
  private static final int THICKNESS = 16;

  /** Either "vector" or "scalar". */
  @Param("vector")
  public String kind;

  @Param("8")
  public String order;

  private Layout layout;
  private Kernel kernel;
  private Workspace space;
  private float[] page;
  private int now;
  private int next;
  private int c;

  /** Called by JMH. */
  public KernelBenchmark() {}

  @Setup
  public void prepare() {
    Grid grid = Grid.of(107, 307, 30, 30);
    var setup = fwi.api.Setup.of(grid, 1500, 5500, Wavelet.ricker(5, 0.3), Sampling.of(201, 0.02));
    Context context = Context.of(new Acoustic()).with("order", order).with("pml", "" + THICKNESS);
    Scheme scheme = Scheme.of(setup, context);
    layout = scheme.layout();
    kernel = (kind.equals("scalar") ? Kernels.SCALAR : Kernels.best()).factory().apply(scheme);
    space = new Workspace(layout, new Tape(layout.tapeSizes(), 0));
    space.load(Model.constant(grid, 3000), scheme);
    page = new float[Floats.ALIGNED + ROWS * COLUMNS];
    int node = layout.node(THICKNESS, 0);
    now = space.forward + layout.field(0) + node;
    next = space.forward + layout.field(1) + node;
    c = space.coefficient + node;
  }

  @Benchmark
  @OperationsPerInvocation(ROWS * COLUMNS)
  public void interior() {
    kernel.interior(space.data, now, next, c, space.spare, ROWS, COLUMNS);
  }

  @Benchmark
  @OperationsPerInvocation(THICKNESS * COLUMNS)
  public void layer() {
    int memory = space.forward + layout.layerMemory(0);
    kernel.layer(space.data, now, next, c, memory, space.scratch, layout.stride, COLUMNS);
  }

  @Benchmark
  @OperationsPerInvocation(ROWS * THICKNESS)
  public void side() {
    int memory = space.forward + layout.sideMemory(0, 0);
    kernel.side(space.data, now, next, c, memory, space.scratch, ROWS, 0, -1);
  }

  @Benchmark
  @OperationsPerInvocation(ROWS * COLUMNS)
  public void image() {
    int sum = space.image + layout.node(THICKNESS, 0);
    kernel.addProduct(space.data, sum, 1, now, page, Floats.ALIGNED, COLUMNS, ROWS, COLUMNS);
  }
}
