package org.layph.core.internal.plan;

import java.lang.reflect.Method;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layph.program.ProgramException;
import org.layph.program.RoundProgram;
import org.layph.program.VertexProgram;

/** Tells what a user's program has done wrong from a fault of the engine, which must never be blamed on the program. */
public final class ProgramFaults {
    private static final Set<String> PROGRAM_METHODS = Stream.of(VertexProgram.class, RoundProgram.class)
            .flatMap(type -> Arrays.stream(type.getMethods()))
            .map(Method::getName)
            .collect(Collectors.toUnmodifiableSet());

    private ProgramFaults() {}

    /**
     * Whether the engine found fault with a program, or something was thrown while a method of a program ran. The JIT drops
     * the trace of an exception that recurs, and an overflow cuts it short; those count against the program too.
     */
    public static boolean includes(Throwable thrown) {
        if (thrown instanceof ProgramException
                || thrown instanceof UnfitException
                || thrown instanceof StackOverflowError) {
            return true;
        }
        StackTraceElement[] frames = (thrown instanceof UndeclaredThrowableException checked
                        ? checked.getUndeclaredThrowable()
                        : thrown)
                .getStackTrace();
        return frames.length == 0
                || IntStream.range(1, frames.length)
                        .anyMatch(caller -> isInternal(frames[caller])
                                && !isInternal(frames[caller - 1])
                                && PROGRAM_METHODS.contains(frames[caller - 1].getMethodName()));
    }

    private static boolean isInternal(StackTraceElement frame) {
        return frame.getClassName().matches(".*\\blayph\\.(\\w+\\.)?internal\\..*");
    }

    /** Returns a fault of a program, and throws anything else again. What was thrown must be unchecked. */
    public static Throwable orRethrow(Throwable thrown) {
        if (includes(thrown)) {
            return thrown;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
        throw (RuntimeException) thrown;
    }
}
