package org.layph.experiments.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.layph.cli.internal.Main;
import org.layph.cli.internal.terminal.Terminal;

/** What one command line did. */
public record Run(int status, String out, String err) {
    public static Run layph(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.execute(
                new Terminal(InputStream.nullInputStream(), out, err, false),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    public Run succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    void refused(String words) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).contains(words).hasLineCount(1);
    }
}
