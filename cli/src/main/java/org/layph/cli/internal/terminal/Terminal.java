package org.layph.cli.internal.terminal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.layph.graph.Monitor;

/**
 * The three standard streams of one command. Unless a person is watching, notices are held back until the input has
 * proved good, so that a script gets one line for bad input and no more.
 */
public final class Terminal implements Monitor {
    private static final int MOST_HELD = 100;

    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final @Nullable ProgressBar bar;
    private final List<String> held = new ArrayList<>();
    private boolean holding;

    /** Progress is drawn only if {@code screen} says that a person is watching standard error. */
    public Terminal(InputStream in, OutputStream out, OutputStream err, boolean screen) {
        this(in, out, err, screen, System::nanoTime);
    }

    Terminal(InputStream in, OutputStream out, OutputStream err, boolean screen, LongSupplier nanos) {
        this.in = in;
        this.out = new Results(out);
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        bar = screen ? new ProgressBar(this.err, nanos) : null;
        holding = !screen;
    }

    /** Whether a file's name is {@code -}, which stands for standard input or output. */
    public static boolean isStandard(@Nullable Path file) {
        return file != null && file.toString().equals("-");
    }

    public InputStream in() {
        return in;
    }

    /** Unbuffered. It throws only unchecked exceptions. */
    public OutputStream out() {
        return out;
    }

    /** Writes a line to standard output. */
    public void print(String line) {
        try {
            out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public synchronized void progress(String stage, long done, long total) {
        if (bar != null) {
            bar.show(stage, done, total);
        }
    }

    @Override
    public synchronized void notice(String message) {
        held.add(message);
        if (!holding || held.size() > MOST_HELD) {
            releaseNotices();
        }
    }

    public void warn(String message) {
        notice("warning: " + message);
    }

    /** Prints the notices so far, and later ones at once. */
    public synchronized void releaseNotices() {
        holding = false;
        held.forEach(this::say);
        held.clear();
    }

    public synchronized void error(String message) {
        say(message);
    }

    synchronized void unexpected(Throwable failure) {
        say("internal error: " + failure);
        failure.printStackTrace(err);
    }

    public synchronized void clearProgress() {
        if (bar != null) {
            bar.clear();
        }
    }

    private void say(String message) {
        clearProgress();
        err.print("layph: " + message.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ") + "\n");
    }

    /** Standard output, which may share the screen with the bar. */
    private final class Results extends OutputStream {
        private final OutputStream target;

        Results(OutputStream target) {
            this.target = target;
        }

        @Override
        public void write(int single) {
            write(new byte[] {(byte) single}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            if (length == 0) {
                return;
            }
            clearProgress();
            try {
                target.write(bytes, offset, length);
                target.flush();
            } catch (IOException failure) {
                throw ClosedPipeException.orFailure("standard output", failure);
            }
        }
    }
}
