package org.layph.formats.internal.text;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** The compressions that need a library, kept apart so that it loads only for them. */
final class Decompressors {
    private Decompressors() {}

    static InputStream xz(InputStream stream, boolean live) throws IOException {
        int limitInKilobytes =
                (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 1024 * 3 / 4);
        InputStream decoded = new XZInputStream(new BufferedInputStream(stream), limitInKilobytes);
        return live ? new ByteByByte(decoded) : decoded;
    }

    static InputStream bzip2(InputStream stream, boolean live) throws IOException {
        InputStream decoded = new BZip2CompressorInputStream(new BufferedInputStream(stream), true);
        return live ? new ByteByByte(decoded) : decoded;
    }

    static InputStream zstandard(InputStream stream) throws IOException {
        return Zstandard.over(stream);
    }

    /** A class of its own, so that the other compressions work where this library is absent. */
    private static final class Zstandard {
        private static final int LARGEST_WINDOW_LOG = 31;

        static InputStream over(InputStream stream) throws IOException {
            return new ZstdInputStreamNoFinalizer(stream).setLongMax(LARGEST_WINDOW_LOG);
        }
    }

    /** These decoders wait until they have filled the whole buffer that they are given. */
    private static final class ByteByByte extends InputStream {
        private final InputStream source;

        ByteByByte(InputStream source) {
            this.source = source;
        }

        @Override
        public int read() throws IOException {
            return source.read();
        }

        @Override
        public int read(byte[] bytes, int from, int length) throws IOException {
            return source.read(bytes, from, Math.min(length, 1));
        }
    }
}
