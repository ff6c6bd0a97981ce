package org.layph.formats.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.layph.core.internal.run.Cancellation;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.MissingWords;
import org.layph.formats.internal.text.WholeNumbers;
import org.layph.graph.VertexId;

/** Buffered UTF-8 output that prints integers without making strings. Failures are {@link UncheckedIOException}s. */
public final class TextOutput {
    private static final int LONGEST_INTEGER = 20;
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\\p{Z}\\p{C}\",;|]|^[#%{`]|^-?\\d+\\.0+$");

    private final OutputStream stream;
    private final byte[] buffer = new byte[1 << 16];
    private int used;

    public TextOutput(OutputStream stream) {
        this.stream = stream;
    }

    /** Text that reads back as the same double: integers without a point, and {@code Infinity} spelled so. */
    public static String format(double value) {
        return isInteger(value) ? Long.toString((long) value) : Double.toString(value);
    }

    private static boolean isInteger(double value) {
        return value == Math.rint(value) && Math.abs(value) < 0x1p63;
    }

    public TextOutput ascii(char character) {
        makeRoom(1);
        buffer[used++] = (byte) character;
        return this;
    }

    public TextOutput text(String text) {
        for (byte part : text.getBytes(StandardCharsets.UTF_8)) {
            makeRoom(1);
            buffer[used++] = part;
        }
        return this;
    }

    public TextOutput integer(long value) {
        if (value < 0) {
            return text(Long.toString(value));
        }
        makeRoom(LONGEST_INTEGER);
        int digits = 1;
        for (long power = 10; digits < 19 && power <= value; power *= 10) {
            digits++;
        }
        long rest = value;
        for (int at = used + digits - 1; at >= used; at--) {
            buffer[at] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        used += digits;
        return this;
    }

    public TextOutput number(double value) {
        return isInteger(value) ? integer((long) value) : text(Double.toString(value));
    }

    /** Writes an id as a field that our readers take back, in quotes if need be. */
    public TextOutput id(VertexId id) {
        if (id.isNumber()) {
            return integer(id.number());
        }
        String name = id.toString();
        return text(
                NEEDS_QUOTES.matcher(name).find()
                                || MissingWords.isUsual(name)
                                || WholeNumbers.isFloat(name)
                                || name.equals(Fields.NESTED)
                        ? '"' + name.replace("\"", "\"\"") + '"'
                        : name);
    }

    public void flush() {
        makeRoom(buffer.length);
        try {
            stream.flush();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure.getMessage(), failure);
        }
    }

    private void makeRoom(int bytes) {
        if (buffer.length - used < bytes) {
            Cancellation.check();
            try {
                stream.write(buffer, 0, used);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure.getMessage(), failure);
            }
            used = 0;
        }
    }
}
