package org.layph.formats.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;

/** A tar archive. It has no index, so all its headers are read before one file is chosen. */
record TarFiles(TarFile archive) implements Archive {
    static Archive open(SeekableByteChannel channel) throws IOException {
        return new TarFiles(new TarFile(channel));
    }

    @Override
    public List<String> files() {
        return entries().map(TarArchiveEntry::getName).distinct().toList();
    }

    /** A file that was appended again replaces its earlier version. */
    @Override
    public InputStream open(String file) throws IOException {
        return archive.getInputStream(entries()
                .filter(entry -> entry.getName().equals(file))
                .reduce((earlier, later) -> later)
                .orElseThrow());
    }

    private Stream<TarArchiveEntry> entries() {
        return archive.getEntries().stream()
                .filter(entry -> entry.isFile() && !entry.isSymbolicLink() && !entry.isLink());
    }

    @Override
    public void close() throws IOException {
        archive.close();
    }
}
