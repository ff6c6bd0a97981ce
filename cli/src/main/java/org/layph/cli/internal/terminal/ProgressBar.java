package org.layph.cli.internal.terminal;

import java.io.PrintStream;
import java.util.Locale;
import java.util.function.LongSupplier;

/** One line that redraws itself with carriage returns alone, so that any terminal shows it. Quick work draws nothing. */
final class ProgressBar {
    private static final long REDRAW_NANOS = 150_000_000;
    private static final int CELLS = 24;

    private final PrintStream screen;
    private final LongSupplier nanos;
    private String stage = "";
    private long started;
    private long lastDrawn;
    private int width;

    ProgressBar(PrintStream screen, LongSupplier nanos) {
        this.screen = screen;
        this.nanos = nanos;
        lastDrawn = nanos.getAsLong();
    }

    /** A total of -1 is unknown. */
    void show(String newStage, long done, long total) {
        long now = nanos.getAsLong();
        if (!newStage.equals(stage)) {
            stage = newStage;
            started = now;
        }
        if (done == total) {
            stage = "";
            clear();
        } else if (now - lastDrawn >= REDRAW_NANOS) {
            lastDrawn = now;
            long seconds = (now - started) / 1_000_000_000;
            String amount =
                    total > 0 ? share(Math.min(1, (double) done / total)) : String.format(Locale.ROOT, "%,d", done);
            draw(String.format(Locale.ROOT, "%s %s %d:%02d", stage, amount, seconds / 60, seconds % 60));
        }
    }

    void clear() {
        if (width > 0) {
            screen.print("\r" + " ".repeat(width) + "\r");
            screen.flush();
            width = 0;
        }
    }

    private static String share(double share) {
        int filled = (int) (share * CELLS);
        return "[" + "#".repeat(filled) + "-".repeat(CELLS - filled) + "] " + (int) (share * 100) + "%";
    }

    private void draw(String line) {
        screen.print("\r" + line + " ".repeat(Math.max(0, width - line.length())));
        screen.flush();
        width = Math.max(width, line.length());
    }
}
