package org.layph.internal.journal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.layph.formats.BadInputException;
import org.layph.formats.internal.output.Disk;
import org.layph.formats.internal.output.OutputFile;

/** Keeps all other engines out of a folder. The system drops the lock when a process dies.
 *
 * <p>The file also holds the number of the last record that was acknowledged. That number is written after the record's sync and needs none of its own: it may fall behind, but is never ahead. It shows a journal that has lost its end. */
final class FolderLock implements AutoCloseable {
    /** Closing any descriptor of a file drops all of a process's locks on it, so this JVM must not open a lock that it holds. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path realFolder;
    private final RandomAccessFile file;

    private FolderLock(Path realFolder, RandomAccessFile file) {
        this.realFolder = realFolder;
        this.file = file;
    }

    /** Creates the folder if it does not exist. */
    static FolderLock take(FolderFiles folder) {
        if (Files.exists(folder.path()) && !Files.isDirectory(folder.path())) {
            throw new BadInputException(folder.path().toString(), 0, "not a state folder: it is a file");
        }
        try {
            Path real = create(folder.path());
            if (!HELD.add(real)) {
                throw inUse(folder, "another engine of this process");
            }
            try {
                return lock(folder, real);
            } catch (IOException | RuntimeException failure) {
                HELD.remove(real);
                throw failure;
            }
        } catch (IOException failure) {
            throw OutputFile.cannotWrite(folder.path(), failure);
        }
    }

    private static Path create(Path folder) throws IOException {
        Path parent = folder.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(folder)) {
            if (Files.exists(folder)) {
                throw new IOException(folder + " is not a folder");
            }
            create(parent);
            Files.createDirectories(folder);
            Disk.forceFolder(parent);
        }
        return folder.toRealPath();
    }

    private static FolderLock lock(FolderFiles folder, Path real) throws IOException {
        RandomAccessFile file = new RandomAccessFile(folder.lock().toFile(), "rw");
        try {
            if (file.getChannel().tryLock() == null) {
                throw inUse(folder, "another process");
            }
            return new FolderLock(real, file);
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    private static BadInputException inUse(FolderFiles folder, String user) {
        return new BadInputException(folder.path().toString(), 0, "the state folder is in use by " + user);
    }

    /** A record that is known to have been acknowledged, or 0. */
    long acknowledged() {
        try {
            file.seek(0);
            long number = file.readLong();
            return file.readLong() == ~number ? number : 0;
        } catch (IOException unknown) {
            return 0;
        }
    }

    void acknowledge(long number) {
        try {
            file.seek(0);
            file.write(ByteBuffer.allocate(2 * Long.BYTES)
                    .putLong(number)
                    .putLong(~number)
                    .array());
        } catch (IOException ignored) {
            // The record itself is safe, and the older number is still true.
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException failure) {
            throw OutputFile.cannotWrite(realFolder, failure);
        } finally {
            HELD.remove(realFolder);
        }
    }
}
