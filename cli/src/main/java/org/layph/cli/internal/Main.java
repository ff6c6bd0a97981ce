package org.layph.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import org.layph.cli.internal.terminal.Failures;
import org.layph.cli.internal.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** Starts the command, and turns whatever ends it into an exit status. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Terminal terminal = new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                errorsGoToScreen());
        // What a user's program prints must not end up among the results.
        System.setOut(System.err);
        System.exit(execute(terminal, arguments));
    }

    /** Runs one command line and returns its exit status. */
    public static int execute(Terminal terminal, String... arguments) {
        try {
            ParseResult parsed = RootCommand.commandLine(terminal, arguments).parseArgs(arguments);
            if (!CommandLine.printHelpIfRequested(parsed)) {
                List<CommandLine> chain = parsed.asCommandLineList();
                chain.get(chain.size() - 1).<Runnable>getCommand().run();
            }
            terminal.releaseNotices();
            return 0;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            return Failures.report(failure, terminal);
        } finally {
            terminal.clearProgress();
        }
    }

    /** Java cannot ask this of standard error alone, so the launcher does. Since Java 22 a pipe has a console too. */
    private static boolean errorsGoToScreen() {
        String told = System.getProperty("layph.terminal");
        return told != null ? Boolean.parseBoolean(told) : Runtime.version().feature() < 22 && hasConsole();
    }

    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        return System.console() != null;
    }
}
