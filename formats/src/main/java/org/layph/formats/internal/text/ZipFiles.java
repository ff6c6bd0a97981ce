package org.layph.formats.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A zip archive. Its index is at its end, so a stream is first copied to a temporary file. */
record ZipFiles(ZipFile archive) implements Archive {
    static Archive open(@Nullable Path file, InputStream stream) throws IOException {
        return new ZipFiles(file == null ? spool(stream) : new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1));
    }

    private static ZipFile spool(InputStream stream) throws IOException {
        Path copy = Files.createTempFile("layph", ".zip");
        try {
            Files.copy(stream, copy, StandardCopyOption.REPLACE_EXISTING);
            return new ZipFile(copy.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE, StandardCharsets.ISO_8859_1);
        } catch (IOException failure) {
            Files.deleteIfExists(copy);
            throw failure;
        }
    }

    @Override
    public List<String> files() {
        return archive.stream()
                .filter(entry -> !entry.isDirectory())
                .map(ZipEntry::getName)
                .toList();
    }

    /** The JDK does not check a member's checksum when it reads through the index. */
    @Override
    public InputStream open(String file) throws IOException {
        ZipEntry entry = archive.getEntry(file);
        return new CheckedInputStream(archive.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                int count = super.read(bytes, from, length);
                if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("wrong checksum");
                }
                return count;
            }
        };
    }

    @Override
    public void close() throws IOException {
        archive.close();
    }
}
