package org.layph.internal.state;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.layph.formats.BadInputException;
import org.layph.graph.Monitor;

/**
 * Reads what {@link StateOutput} wrote. No byte is handed out before its block has passed its checksum, and no count is
 * accepted that the rest of the file could not hold.
 */
final class StateInput {
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

    private final InputStream stream;
    private final String file;
    private final Monitor monitor;
    private final Header header;
    private final byte[] block;
    private final CRC32C checksum = new CRC32C();
    private int position;
    private int filled;
    private long fetched;

    StateInput(InputStream stream, long size, String file, Monitor monitor) throws IOException {
        this.file = file;
        this.monitor = monitor;
        this.stream = stream;
        header = Header.parse(stream.readNBytes(Header.SIZE), file);
        if (size < header.fileSize()) {
            throw refusal("truncated", "it has " + size + " of its " + header.fileSize() + " bytes");
        }
        if (size > header.fileSize()) {
            throw damaged("it has " + size + " bytes, where its header says " + header.fileSize());
        }
        block = new byte[(int) Math.min(Header.BLOCK, header.length()) + Integer.BYTES];
    }

    Header header() {
        return header;
    }

    String file() {
        return file;
    }

    long number() throws IOException {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int next = take();
            value |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return value;
            }
        }
        throw damaged("a number is too long");
    }

    long signed() throws IOException {
        long value = number();
        return value >>> 1 ^ -(value & 1);
    }

    long below(long limit) throws IOException {
        long value = number();
        if (value < 0 || value >= limit) {
            throw damaged("it has " + Long.toUnsignedString(value) + " where a number below " + limit + " must stand");
        }
        return value;
    }

    int intBelow(int limit) throws IOException {
        return (int) below(limit);
    }

    /** Reads the number of elements that follow, and checks that the file has {@code bytesEach} bytes for each. */
    int count(int bytesEach) throws IOException {
        return (int) below(Math.min(LONGEST_ARRAY, remaining() / bytesEach + 1));
    }

    boolean flag() throws IOException {
        return below(2) == 1;
    }

    double real() throws IOException {
        long bits = 0;
        for (int i = 0; i < Long.BYTES; i++) {
            bits = bits << Byte.SIZE | take();
        }
        return Double.longBitsToDouble(bits);
    }

    double finite() throws IOException {
        double value = real();
        if (!Double.isFinite(value)) {
            throw damaged("it has " + value + " where a finite number must stand");
        }
        return value;
    }

    double[] reals() throws IOException {
        double[] values = new double[count(Double.BYTES)];
        for (int i = 0; i < values.length; i++) {
            values[i] = finite();
        }
        return values;
    }

    String text() throws IOException {
        char[] units = new char[count(1)];
        for (int i = 0; i < units.length; i++) {
            units[i] = (char) below(Character.MAX_VALUE + 1);
        }
        return new String(units);
    }

    byte[] bytes() throws IOException {
        byte[] values = new byte[count(1)];
        for (int i = 0; i < values.length; i++) {
            values[i] = (byte) take();
        }
        return values;
    }

    /** Returns the notes in the order of their keys. */
    Map<String, String> notes() throws IOException {
        Map<String, String> notes = new TreeMap<>();
        for (int left = count(2); left > 0; left--) {
            notes.put(text(), text());
        }
        return Collections.unmodifiableMap(notes);
    }

    /** Reads a word and returns its key in the map. An unknown word means that a later release wrote the file. */
    <T> T choice(String what, Map<T, String> words) throws IOException {
        String word = text();
        return words.keySet().stream()
                .filter(key -> word.equals(words.get(key)))
                .findFirst()
                .orElseThrow(() -> unknown(what, word));
    }

    /** Builds an object from data that was read, and reports an illegal argument as damage to the file. */
    <T> T checked(Supplier<T> maker) {
        try {
            return maker.get();
        } catch (IllegalArgumentException refused) {
            throw damaged(String.valueOf(refused.getMessage()));
        }
    }

    long remaining() {
        return header.length() - fetched + filled - position;
    }

    void skipRest() throws IOException {
        while (remaining() > 0) {
            take();
            position = filled;
        }
    }

    void finish() {
        if (remaining() != 0 || (int) checksum.getValue() != header.checksum()) {
            throw damaged("its content does not end as its header says");
        }
    }

    BadInputException damaged(String cause) {
        return refusal("damaged", cause);
    }

    BadInputException unknown(String what, String word) {
        return refusal("too new", "this Layph does not know the " + what + " '" + word + "'");
    }

    private BadInputException refusal(String kind, String cause) {
        return new BadInputException(file, 0, "the saved state is " + kind + ": " + cause);
    }

    private int take() throws IOException {
        if (position == filled) {
            fetchBlock();
        }
        return block[position++] & 0xFF;
    }

    private void fetchBlock() throws IOException {
        if (remaining() <= 0) {
            throw damaged("its content ends too soon");
        }
        filled = (int) Math.min(Header.BLOCK, remaining());
        position = 0;
        if (stream.readNBytes(block, 0, filled + Integer.BYTES) < filled + Integer.BYTES) {
            throw refusal("truncated", "it shrank while it was read");
        }
        checksum.update(block, 0, filled);
        if (ByteBuffer.wrap(block).getInt(filled) != (int) checksum.getValue()) {
            throw damaged("block " + (fetched / Header.BLOCK + 1) + " fails its checksum");
        }
        fetched += filled;
        monitor.progress("opening", fetched, header.length());
    }
}
