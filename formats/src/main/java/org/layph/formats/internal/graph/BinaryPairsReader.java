package org.layph.formats.internal.graph;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.layph.formats.internal.fault.HeapBudget;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.text.Input;

/** Reads RisGraph's format: pairs of little-endian 64-bit ids, and nothing else. */
final class BinaryPairsReader {
    private static final int PAIR = 2 * Long.BYTES;

    private BinaryPairsReader() {}

    /** No text has three zero bytes at the end of every eight, but for UTF-32, which also has them in the first four. */
    static boolean recognises(Input input) {
        ByteBuffer head = ByteBuffer.wrap(input.peek(16 * PAIR)).order(ByteOrder.LITTLE_ENDIAN);
        boolean enough = head.remaining() >= PAIR;
        boolean likeUtf32 = true;
        while (head.remaining() >= Long.BYTES) {
            long id = head.getLong();
            if (id >>> 40 != 0) {
                return false;
            }
            likeUtf32 &= id >>> 32 != 0 && (int) id >>> 16 == 0;
        }
        return enough && !likeUtf32;
    }

    static void read(Input input, Assembly graph) {
        HeapBudget.require(input.name(), 0, input.length() / PAIR, false);
        byte[] bytes = new byte[PAIR << 12];
        ByteBuffer ids = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int filled = 0;
        for (int count = 0; count >= 0; count = input.read(bytes, filled, bytes.length - filled, 0)) {
            filled += count;
            int whole = filled - filled % PAIR;
            for (int at = 0; at < whole; at += PAIR) {
                graph.edge(ids.getLong(at), ids.getLong(at + Long.BYTES), 1);
            }
            filled -= whole;
            System.arraycopy(bytes, whole, bytes, 0, filled);
        }
        if (filled > 0) {
            throw new InputFault(
                    input.name(), 0, "the file is truncated: its last pair has " + filled + " of 16 bytes");
        }
    }
}
