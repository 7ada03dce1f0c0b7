package fwi.wave;

import fwi.stepping.RecordFilter;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What all the shots of a solver share. */
record SharedOperators(
    Scheme scheme, Kernel kernel, RecordFilter filter, @Nullable Sponge sponge, Executor helpers) {}
