package org.layph.internal.state;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/**
 * Replaces a file whole or not at all, through a hidden file beside it.
 *
 * <p>The writer holds a lock on that file, which the system drops when a process dies. So one that can be locked was left
 * by a killed process, and the next save into the folder deletes it.
 */
final class Replacement {
    private static final String PREFIX = ".layph-state-";
    private static final String SUFFIX = ".part";
    private static final int MOST_LINKS = 40;

    private Replacement() {}

    @FunctionalInterface
    interface Content {
        void writeTo(FileChannel channel) throws IOException;
    }

    static void replace(Path file, Content content) throws IOException {
        Path destination = followLinks(file.toAbsolutePath());
        if (Files.exists(destination) && !Files.isRegularFile(destination)) {
            throw new IOException(Files.isDirectory(destination) ? "it is a folder" : "it is not a regular file");
        }
        if (Files.exists(destination) && !Files.isWritable(destination)) {
            throw new IOException("permission denied");
        }
        Path folder = requireNonNull(destination.getParent());
        deleteAbandoned(folder);
        boolean written = false;
        while (!written) {
            written = writeThrough(folder.resolve(PREFIX + UUID.randomUUID() + SUFFIX), destination, content);
        }
        forceFolder(folder);
    }

    /** Returns false if another save deleted the temporary file in the moment before it was locked. */
    private static boolean writeThrough(Path temporary, Path destination, Content content) throws IOException {
        try (FileChannel channel = FileChannel.open(temporary, CREATE_NEW, WRITE)) {
            if (isLockedElsewhere(channel, false) || !Files.exists(temporary)) {
                return false;
            }
            if (Files.exists(destination)
                    && Files.getFileAttributeView(destination, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(destination));
            }
            content.writeTo(channel);
            channel.force(true);
            Files.move(temporary, destination, StandardCopyOption.ATOMIC_MOVE);
            return true;
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    /** Takes the lock if it is free. Where the file system has no locks, answers as it is told to. */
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
            files.forEach(Replacement::deleteIfAbandoned);
        } catch (IOException | DirectoryIteratorException ignored) {
            // A folder that cannot be listed may still take the file.
        }
    }

    private static void deleteIfAbandoned(Path file) {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        try (FileChannel channel = FileChannel.open(file, WRITE)) {
            if (!isLockedElsewhere(channel, true)) {
                Files.delete(file);
            }
        } catch (IOException ignored) {
            // It is another user's, or its save has just ended.
        }
    }

    /** Makes the renaming last through a loss of power. */
    private static void forceFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder, READ)) {
            channel.force(true);
        } catch (IOException ignored) {
            // Windows and some network file systems cannot open or force a folder.
        }
    }

    private static Path followLinks(Path file) throws IOException {
        Path path = file;
        for (int links = 0; Files.isSymbolicLink(path); links++) {
            if (links == MOST_LINKS) {
                throw new IOException("too many symbolic links");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return path;
    }
}
