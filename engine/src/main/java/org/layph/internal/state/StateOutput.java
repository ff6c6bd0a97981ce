package org.layph.internal.state;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;

/** Writes the elements of a state file into blocks with checksums. The header is written last. */
final class StateOutput {
    private final OutputStream stream;
    private final byte[] block = new byte[Header.BLOCK + Integer.BYTES];
    private final CRC32C checksum = new CRC32C();
    private int used;
    private long length;

    /** Begins with room for the header, which the caller fills once {@link #finish} has returned it. */
    StateOutput(OutputStream stream) throws IOException {
        this.stream = stream;
        stream.write(new byte[Header.SIZE]);
    }

    /** Writes an unsigned number with seven bits in each byte, the lowest bits first. */
    void number(long value) throws IOException {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            put((int) rest | 0x80);
        }
        put((int) rest);
    }

    void signed(long value) throws IOException {
        number(value << 1 ^ value >> 63);
    }

    void flag(boolean value) throws IOException {
        number(value ? 1 : 0);
    }

    void real(double value) throws IOException {
        long bits = Double.doubleToLongBits(value);
        for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
            put((int) (bits >>> shift));
        }
    }

    void reals(double[] values) throws IOException {
        number(values.length);
        for (double value : values) {
            real(value);
        }
    }

    /** Writes a string as UTF-16 units, since UTF-8 would change a string that has half a surrogate pair. */
    void text(String value) throws IOException {
        number(value.length());
        for (int i = 0; i < value.length(); i++) {
            number(value.charAt(i));
        }
    }

    void bytes(byte[] values) throws IOException {
        number(values.length);
        for (byte value : values) {
            put(value);
        }
    }

    void notes(Map<String, String> notes) throws IOException {
        number(notes.size());
        for (Map.Entry<String, String> note : new TreeMap<>(notes).entrySet()) {
            text(note.getKey());
            text(note.getValue());
        }
    }

    Header finish() throws IOException {
        if (used > 0) {
            writeBlock();
        }
        return new Header(Header.VERSION, length, (int) checksum.getValue());
    }

    private void put(int value) throws IOException {
        block[used++] = (byte) value;
        if (used == Header.BLOCK) {
            writeBlock();
        }
    }

    private void writeBlock() throws IOException {
        checksum.update(block, 0, used);
        ByteBuffer.wrap(block).putInt(used, (int) checksum.getValue());
        stream.write(block, 0, used + Integer.BYTES);
        length += used;
        used = 0;
    }
}
