package org.layph.formats.internal.output;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/**
 * Replaces a regular file whole or not at all. The content goes to a hidden file beside it, which {@link #commit} renames and
 * {@link #close} otherwise deletes.
 *
 * <p>The writer holds a lock on the hidden file, which the system drops when a process dies. So one that can be locked was left
 * by a killed process, and the next replacement in that folder deletes it.
 */
public final class FileReplacement implements Closeable {
    private static final String PREFIX = ".layph-";
    private static final String SUFFIX = ".part";
    private static final int MOST_LINKS = 40;

    /** Closing any channel of a file drops all of a process's locks on it, so this JVM never probes its own files. */
    private static final String OWN_PREFIX = PREFIX + UUID.randomUUID() + "-";

    private final Path destination;
    private final Path temporary;
    private final FileChannel channel;

    private FileReplacement(Path destination) throws IOException {
        this.destination = destination;
        temporary = destination.resolveSibling(OWN_PREFIX + UUID.randomUUID() + SUFFIX);
        channel = FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    /** Starts to replace the file, or the one that it links to. The new one gets the permissions of the old. */
    public static FileReplacement of(Path file) throws IOException {
        Path destination = followLinks(file);
        boolean exists = Files.exists(destination);
        if (isDescriptor(destination) || (exists && !Files.isRegularFile(destination))) {
            throw new IOException(Files.isDirectory(destination) ? "it is a folder" : "it is not a regular file");
        }
        if (exists && !Files.isWritable(destination)) {
            throw new IOException("permission denied");
        }
        deleteAbandoned(requireNonNull(destination.getParent()));
        while (true) {
            FileReplacement replacement = new FileReplacement(destination);
            if (replacement.prepare(exists)) {
                return replacement;
            }
        }
    }

    /** Returns false, and closes this, if another process deleted the hidden file in the moment before it was locked. */
    private boolean prepare(boolean hasPredecessor) throws IOException {
        boolean prepared = false;
        try {
            if (!isLockedElsewhere(channel, false) && Files.exists(temporary)) {
                if (hasPredecessor && Files.getFileAttributeView(destination, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(destination));
                }
                prepared = true;
            }
            return prepared;
        } finally {
            if (!prepared) {
                close();
            }
        }
    }

    /** Takes the content. Do not close it. */
    public FileChannel channel() {
        return channel;
    }

    /** Forces the content to the disk, and puts the file in its place. */
    public void commit() throws IOException {
        channel.force(true);
        Files.move(temporary, destination, StandardCopyOption.ATOMIC_MOVE);
        Disk.forceFolder(requireNonNull(destination.getParent()));
    }

    /** Deletes the hidden file, unless it has been committed. Any thread may call it. */
    void discard() {
        temporary.toFile().delete();
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(temporary);
        }
    }

    /** Takes the lock if it is free. Where the file system has no locks, returns the given answer. */
    private static boolean isLockedElsewhere(FileChannel channel, boolean ifUnknown) {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException inThisProcess) {
            return true;
        } catch (IOException noLocks) {
            return ifUnknown;
        }
    }

    private static void deleteAbandoned(Path folder) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, PREFIX + "*" + SUFFIX)) {
            files.forEach(FileReplacement::deleteIfAbandoned);
        } catch (IOException | DirectoryIteratorException ignored) {
            // A folder that cannot be listed may still take the file.
        }
    }

    private static void deleteIfAbandoned(Path file) {
        if (String.valueOf(file.getFileName()).startsWith(OWN_PREFIX)
                || !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            if (!isLockedElsewhere(channel, true)) {
                Files.delete(file);
            }
        } catch (IOException ignored) {
            // It is another user's, or its writer has just finished.
        }
    }

    /** The absolute path that symbolic links lead to. One that names an open descriptor is not followed further. */
    static Path followLinks(Path file) throws IOException {
        Path path = file.toAbsolutePath();
        for (int links = 0; !isDescriptor(path) && Files.isSymbolicLink(path); links++) {
            if (links == MOST_LINKS) {
                throw new IOException("too many symbolic links");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return path;
    }

    /** Whether the name stands for a descriptor that is open already, as {@code /dev/stdout} does. */
    public static boolean isDescriptor(Path path) {
        return path.normalize().toString().matches("/dev/std(out|err)|/(dev|proc/[^/]+)/fd/\\d+");
    }
}
