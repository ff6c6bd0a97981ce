package org.layph.cli.internal.terminal;

import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.layph.formats.BadInputException;
import org.layph.formats.HeapTooSmallException;
import org.layph.program.ProgramException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Says in one line what ended a command. */
public final class Failures {
    private static final int FAILURE = 1;
    private static final int BAD_USAGE = 2;
    private static final int MOST_CAUSES = 20;

    private Failures() {}

    /** Returns the exit status. */
    public static int report(Throwable failure, Terminal terminal) {
        if (failure instanceof ClosedPipeException) {
            return 0;
        }
        if (isOutOfMemory(failure)) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            terminal.error("out of memory with a heap of " + megabytes + " MB; set a larger one, as in JAVA_OPTS=-Xmx"
                    + (megabytes / 512 + 1) + "g");
            return FAILURE;
        }
        if (failure instanceof ParameterException usage) {
            terminal.error(describe(usage));
            return BAD_USAGE;
        }
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof UsageException || failure instanceof BadInputException) {
            terminal.error(message);
            return BAD_USAGE;
        }
        if (failure instanceof FailureException
                || failure instanceof ProgramException
                || failure instanceof HeapTooSmallException
                || failure instanceof UncheckedIOException) {
            terminal.error(message);
        } else if (failure instanceof CancellationException) {
            terminal.error("cancelled");
        } else {
            terminal.unexpected(failure);
        }
        return FAILURE;
    }

    private static boolean isOutOfMemory(Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++) {
            if (cause instanceof OutOfMemoryError) {
                return true;
            }
            cause = cause.getCause();
        }
        return false;
    }

    private static String describe(ParameterException usage) {
        CommandSpec command = usage.getCommandLine().getCommandSpec();
        String help = "; see '" + command.qualifiedName() + " --help'";
        if (usage instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (word.startsWith("-")) {
                String option = word.replaceFirst("=.*", "");
                return "unknown option '" + option + "'"
                        + Spelling.suggestion(option, command.optionsMap().keySet())
                                .orElse(help);
            }
            return command.subcommands().isEmpty()
                    ? "unexpected argument '" + word + "'" + help
                    : "unknown command '" + word + "'"
                            + Spelling.suggestion(word, command.subcommands().keySet())
                                    .orElse(help);
        }
        // picocli names Java's types.
        String message = String.valueOf(usage.getMessage())
                .replaceFirst("is not an? (int|long)$", "is not a whole number in range")
                .replaceFirst("is not a double$", "is not a number");
        message = message.substring(0, 1).toLowerCase(Locale.ROOT) + message.substring(1);
        return message.endsWith("?") ? message : message + help;
    }
}
