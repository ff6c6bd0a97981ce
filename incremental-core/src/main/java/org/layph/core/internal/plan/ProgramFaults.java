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

/** Distinguishes faults of a user's program from defects of the engine, which must not be blamed on the program. */
public final class ProgramFaults {
    private static final Set<String> PROGRAM_METHODS = Stream.of(VertexProgram.class, RoundProgram.class)
            .flatMap(type -> Arrays.stream(type.getMethods()))
            .map(Method::getName)
            .collect(Collectors.toUnmodifiableSet());

    private ProgramFaults() {}

    /**
     * Whether the engine rejected a program, or the throwable arose while a method of a program ran. An empty stack
     * trace (which the JIT gives a recurring exception) and a stack overflow (whose trace is truncated) also count as
     * the program's fault.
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

    /** Returns the throwable if it is a program's fault, and otherwise rethrows it. The throwable must be unchecked. */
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
