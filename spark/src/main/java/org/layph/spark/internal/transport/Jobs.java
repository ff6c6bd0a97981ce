package org.layph.spark.internal.transport;

import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.layph.formats.BadInputException;
import org.layph.formats.HeapTooSmallException;
import org.layph.formats.internal.fault.HeapFault;
import org.layph.formats.internal.fault.InputFault;
import org.layph.program.ProgramException;

/** Runs Spark jobs, and unwraps their failures into the exceptions that Layph's callers expect. */
public final class Jobs {
    private Jobs() {}

    /** Runs a job. The checked exceptions that Spark throws without declaring them become unchecked ones. */
    public static <T> T run(Supplier<T> job) {
        try {
            return job.get();
        } catch (Exception failure) {
            if (failure instanceof InterruptedException) {
                Thread.currentThread().interrupt();
                throw new CancellationException("cancelled by an interrupt");
            }
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof InputFault fault) {
                    throw new BadInputException(fault.file(), fault.line(), fault.reason());
                }
                if (cause instanceof HeapFault) {
                    throw new HeapTooSmallException(String.valueOf(cause.getMessage()));
                }
                if (cause instanceof BadInputException
                        || cause instanceof ProgramException
                        || cause instanceof UncheckedIOException) {
                    throw (RuntimeException) cause;
                }
            }
            throw failure instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException("a Spark job failed: " + failure.getMessage(), failure);
        }
    }

    /** Computes these partitions, which have one element each. */
    public static List<byte[]> onePerPartition(JavaRDD<byte[]> rdd, int[] partitions) {
        return Arrays.stream(rdd.collectPartitions(partitions))
                .flatMap(List::stream)
                .toList();
    }
}
