package org.layph.internal.state;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.layph.formats.BadInputException;

/**
 * The first bytes of a state file. Their layout is the same in every version, so that any release can tell a file that
 * is too new from one that is damaged.
 *
 * @param version the version of the format
 * @param length the number of bytes of content, without the header and the checksums
 * @param checksum the checksum of all the content
 */
record Header(int version, long length, int checksum) {
    static final int VERSION = 3;
    static final int SIZE = 28;

    /** The content is cut into blocks of this size, each followed by the checksum of all content so far. */
    static final int BLOCK = 1 << 16;

    private static final byte[] MAGIC = {(byte) 0x89, 'L', 'A', 'Y', 'P', 'H', '\r', '\n'};
    private static final int CHECKED = SIZE - Integer.BYTES;

    /** Parses the first bytes of a file. The array is shorter than a header only if the file is. */
    static Header parse(byte[] bytes, String file) {
        int compared = Math.min(bytes.length, MAGIC.length);
        long wrong =
                IntStream.range(0, compared).filter(i -> bytes[i] != MAGIC[i]).count();
        if (bytes.length == 0 || wrong > (bytes.length < SIZE ? 0 : 1)) {
            throw new BadInputException(
                    file, 0, "not a saved state of Layph" + (bytes.length == 0 ? ": it is empty" : ""));
        }
        if (bytes.length < SIZE) {
            throw new BadInputException(file, 0, "the saved state is truncated: it ends within its header");
        }
        ByteBuffer fields = ByteBuffer.wrap(bytes).position(MAGIC.length);
        Header header = new Header(fields.getInt(), fields.getLong(), fields.getInt());
        if (fields.getInt() != checksumOf(bytes) || header.version < 1 || header.length < 0) {
            throw new BadInputException(file, 0, "the saved state is damaged: its header fails its checksum");
        }
        if (header.version > VERSION) {
            throw new BadInputException(
                    file,
                    0,
                    "the saved state is too new: it has format version " + header.version
                            + ", and this Layph reads up to version " + VERSION);
        }
        return header;
    }

    /** Whether the bytes begin with a whole header that passes its checksum, of whatever version. */
    static boolean isIntact(byte[] bytes) {
        return bytes.length >= SIZE
                && Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)
                && ByteBuffer.wrap(bytes).getInt(CHECKED) == checksumOf(bytes);
    }

    byte[] bytes() {
        ByteBuffer fields = ByteBuffer.allocate(SIZE)
                .put(MAGIC)
                .putInt(version)
                .putLong(length)
                .putInt(checksum);
        return fields.putInt(checksumOf(fields.array())).array();
    }

    long fileSize() {
        return SIZE + length + (length + BLOCK - 1) / BLOCK * Integer.BYTES;
    }

    private static int checksumOf(byte[] header) {
        CRC32C checksum = new CRC32C();
        checksum.update(header, 0, CHECKED);
        return (int) checksum.getValue();
    }
}
