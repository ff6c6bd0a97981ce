package org.layph.internal.state;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.OptionalLong;
import org.layph.formats.BadInputException;
import org.layph.graph.Monitor;

/** A frame is a header and blocks with checksums, as a state file has them, held in memory. Each record of a journal is one frame, on one machine and on Spark. */
public final class Frames {
    public static final int HEADER_SIZE = Header.SIZE;

    private Frames() {}

    @FunctionalInterface
    interface Writing {
        void to(StateOutput output) throws IOException;
    }

    @FunctionalInterface
    interface Reading<T> {
        T from(StateInput input) throws IOException;
    }

    public static byte[] wrap(byte[] content) {
        return encode(output -> output.bytes(content));
    }

    /** Returns what was wrapped, or throws a {@link BadInputException} that names the file. */
    public static byte[] unwrap(byte[] frame, String file) {
        return decode(frame, file, StateInput::bytes);
    }

    /** The size of the frame that begins with these bytes, or nothing if they begin with no intact header. */
    public static OptionalLong size(byte[] start, String file) {
        return Header.isIntact(start)
                ? OptionalLong.of(Header.parse(start, file).fileSize())
                : OptionalLong.empty();
    }

    /** Whether the frame is whole and passes all its checksums. */
    public static boolean isIntact(byte[] frame) {
        try {
            return decode(frame, "", input -> {
                input.skipRest();
                return true;
            });
        } catch (BadInputException damaged) {
            return false;
        }
    }

    static byte[] encode(Writing content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            StateOutput output = new StateOutput(bytes);
            content.to(output);
            Header header = output.finish();
            return ByteBuffer.wrap(bytes.toByteArray()).put(header.bytes()).array();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static <T> T decode(byte[] frame, String file, Reading<T> content) {
        try {
            StateInput input = new StateInput(new ByteArrayInputStream(frame), frame.length, file, Monitor.SILENT);
            T decoded = content.from(input);
            input.finish();
            return decoded;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
