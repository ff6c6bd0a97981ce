package org.layph.formats.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/** Turns text into UTF-8 as it arrives. Everything before a malformed byte is delivered before the failure. */
final class Transcoder extends InputStream {
    private final InputStream source;
    private final CharsetDecoder decoder;
    private final ByteBuffer undecoded = ByteBuffer.allocate(1 << 14).limit(0);
    private final CharBuffer characters = CharBuffer.allocate(1 << 15);
    private ByteBuffer ready = ByteBuffer.allocate(0);
    private boolean ended;

    Transcoder(InputStream source, Charset charset) {
        this.source = source;
        this.decoder = charset.newDecoder();
    }

    @Override
    public int read() throws IOException {
        return refill() ? ready.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
        if (!refill()) {
            return -1;
        }
        int count = Math.min(length, ready.remaining());
        ready.get(bytes, from, count);
        return count;
    }

    private boolean refill() throws IOException {
        while (!ready.hasRemaining()) {
            CoderResult result = decoder.decode(undecoded, characters.clear(), ended);
            if (characters.position() > 0) {
                ready = StandardCharsets.UTF_8.encode(characters.flip());
            } else if (result.isError()) {
                result.throwException();
            } else if (ended) {
                return false;
            } else {
                byte[] bytes = new byte[undecoded.compact().remaining()];
                int count = source.read(bytes);
                ended = count < 0;
                undecoded.put(bytes, 0, Math.max(0, count)).flip();
            }
        }
        return true;
    }
}
