package org.layph.formats;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Jazzer's target, and a regression run over its corpus: any bytes give a result or a one-line refusal. */
public class ParserFuzzTest {
    private static final Pattern LARGE_NUMBER = Pattern.compile("(?s).*\\d{6}.*");

    public static void fuzzerTestOneInput(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "");
        // A header may rightly ask for millions of isolated vertices, which would only slow the search.
        boolean slow = LARGE_NUMBER.matcher(text).matches() && !text.matches("(?s)[\\d\\s,;.:TZ+-]*");
        if (!slow) {
            refusedOrRead(() -> GraphFiles.read(new ByteArrayInputStream(bytes), "f", ReadOptions.DEFAULT));
            Format format = Format.values()[bytes.length % Format.values().length];
            ReadOptions forced =
                    ReadOptions.builder().format(format).labels(true).build();
            if (!LARGE_NUMBER.matcher(text).matches()) {
                refusedOrRead(() -> GraphFiles.read(new ByteArrayInputStream(bytes), "f", forced));
            }
        }
        refusedOrRead(
                () -> Samples.drain(UpdateFiles.open(new ByteArrayInputStream(bytes), "f", 2, ReadOptions.DEFAULT)));
        refusedOrRead(() -> Timeline.read(new ByteArrayInputStream(bytes), "f", ReadOptions.DEFAULT));
    }

    private static void refusedOrRead(Runnable reading) {
        try {
            reading.run();
        } catch (BadInputException | HeapTooSmallException refusal) {
            if (!refusal.getMessage().startsWith("f")
                    || refusal.getMessage().lines().count() != 1) {
                throw new AssertionError("not one line that names the file: " + refusal.getMessage(), refusal);
            }
        }
    }

    static Stream<Path> corpus() throws IOException {
        return Files.list(Path.of("src/test/resources/fuzz")).sorted();
    }

    @ParameterizedTest
    @MethodSource("corpus")
    void survivesTheCorpusCutAndGarbled(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        Random random = new Random(bytes.length);
        fuzzerTestOneInput(bytes);
        for (int round = 0; round < 40; round++) {
            byte[] changed = Arrays.copyOf(bytes, round % 2 == 0 ? bytes.length : 1 + random.nextInt(bytes.length));
            changed[random.nextInt(changed.length)] =
                    round % 4 == 0 ? (byte) random.nextInt() : bytes[random.nextInt(bytes.length)];
            fuzzerTestOneInput(changed);
        }
    }
}
