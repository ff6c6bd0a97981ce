package org.layph.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private static String errorsOfSlowWork(boolean screen) {
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        AtomicLong clock = new AtomicLong();
        Terminal terminal =
                new Terminal(InputStream.nullInputStream(), new ByteArrayOutputStream(), errors, screen, clock::get);
        clock.set(1_000_000_000);
        terminal.progress("loading", 1, 2);
        return errors.toString(UTF_8);
    }

    @Test
    void drawsProgressOnlyOnAScreen() {
        assertThat(errorsOfSlowWork(true)).contains("loading", "50%");
        assertThat(errorsOfSlowWork(false)).isEmpty();
    }

    @Test
    void theBarSkipsQuickWorkAndWipesItself() {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        AtomicLong clock = new AtomicLong();
        ProgressBar bar = new ProgressBar(new PrintStream(screen, true, UTF_8), clock::get);
        bar.show("updates", 10, -1);
        assertThat(screen.size()).isZero();
        clock.set(61_000_000_000L);
        bar.show("updates", 1200, -1);
        bar.clear();
        assertThat(screen.toString(UTF_8)).isEqualTo("\rupdates 1,200 1:01\r" + " ".repeat(18) + "\r");
    }
}
