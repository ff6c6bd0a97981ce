package org.layph.submit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.layph.cli.internal.Main;
import org.layph.cli.internal.terminal.Terminal;

/** One run of the {@code layph} command in this JVM. */
record Command(int status, String out, String err) {
    static final Path EXAMPLES = Path.of(System.getProperty("layph.root"), "examples");
    static final String TOWNS = EXAMPLES.resolve("towns.txt").toString();
    static final String UPDATES = EXAMPLES.resolve("towns-updates.txt").toString();

    /** An argument that is a list stands for its elements. */
    static Command run(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String[] words = Arrays.stream(arguments)
                .flatMap(argument -> argument instanceof List<?> list ? list.stream() : Stream.of(argument))
                .map(String::valueOf)
                .toArray(String[]::new);
        int status = Main.execute(new Terminal(InputStream.nullInputStream(), out, err, false), words);
        return new Command(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    String result() {
        assertThat(status).as(err).isZero();
        return out;
    }

    void isRefusedWith(String words) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).hasLineCount(1).contains(words);
    }
}
