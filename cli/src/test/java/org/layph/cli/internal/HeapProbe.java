package org.layph.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.layph.cli.internal.terminal.Terminal;

/** Runs the command on a stream that adds and removes one edge, and prints the live heap after each stretch of it. */
final class HeapProbe {
    static final int STRETCHES = 6;

    private static final byte[] STRETCH = "a 1 2\nd 1 2\n".repeat(20_000).getBytes(UTF_8);

    private HeapProbe() {}

    public static void main(String[] arguments) {
        InputStream probe = new InputStream() {
            @Override
            public int read() {
                System.gc();
                // Read as the collection left it: afterwards the figure jumps by whole allocation buffers.
                System.err.println(ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getType() == MemoryType.HEAP)
                        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                        .sum());
                return -1;
            }
        };
        List<InputStream> parts = new ArrayList<>();
        for (int stretch = 0; stretch < STRETCHES; stretch++) {
            parts.addAll(List.of(new ByteArrayInputStream(STRETCH), probe));
        }
        System.exit(Main.execute(
                new Terminal(new SequenceInputStream(Collections.enumeration(parts)), System.out, System.err, false),
                arguments));
    }
}
