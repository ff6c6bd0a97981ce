package org.layph.formats.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * The JDK's gzip reader, made to lose nothing in silence. By itself it looks for a further member only if bytes are
 * available at that instant, and takes a member with a cut header for the end.
 */
final class WholeGzip extends GZIPInputStream {
    private final Source source;

    private WholeGzip(Source source) throws IOException {
        super(source, 1 << 16);
        this.source = source;
    }

    static InputStream over(InputStream stream) throws IOException {
        return new WholeGzip(new Source(stream));
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
        int count = super.read(bytes, from, length);
        // A whole file ends with its last member's length, or with zeros that pad it to a block.
        if (count < 0 && source.lastEight != 0 && (int) (source.lastEight >>> 32) != (int) inf.getBytesWritten()) {
            throw new ZipException("stray bytes follow the last whole part");
        }
        return count;
    }

    private static final class Source extends InputStream {
        private final InputStream stream;

        /** The last bytes read, as a little-endian number. */
        private long lastEight;

        Source(InputStream stream) {
            this.stream = stream;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] bytes, int from, int length) throws IOException {
            int count = stream.read(bytes, from, length);
            for (int at = Math.max(0, count - Long.BYTES); at < count; at++) {
                lastEight = lastEight >>> 8 | (long) bytes[from + at] << 56;
            }
            return count;
        }

        @Override
        public int available() {
            return 1;
        }
    }
}
