package org.layph.spark.internal.transport;

import it.unimi.dsi.fastutil.io.FastBufferedInputStream;
import it.unimi.dsi.fastutil.io.FastBufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectStreamConstants;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.layph.formats.BadInputException;
import org.layph.formats.internal.output.Disk;
import org.layph.internal.state.Frames;

/**
 * A folder that the driver and every executor can reach, on any file system that Hadoop knows.
 *
 * @param root the folder's full name, with the scheme
 * @param hadoop the settings of the file system
 */
public record Storage(String root, Hadoop hadoop) implements Serializable {
    /** Gives any process the driver's Hadoop settings. */
    @FunctionalInterface
    public interface Hadoop extends Serializable {
        Configuration settings();
    }

    /** Resolves a relative name on the driver, since executors have other working folders. */
    public static Storage at(String folder, Hadoop hadoop) {
        try {
            Path path = new Path(folder);
            return new Storage(
                    path.getFileSystem(hadoop.settings()).makeQualified(path).toString(), hadoop);
        } catch (IOException failure) {
            throw new UncheckedIOException(folder + ": " + failure.getMessage(), failure);
        }
    }

    /** Fills a file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(DataOutputStream out) throws IOException;
    }

    public DataInputStream open(String name) {
        try {
            return new DataInputStream(new FastBufferedInputStream(files().open(path(name))));
        } catch (IOException failure) {
            throw failure("read", name, failure);
        }
    }

    /** Writes a file without syncing it, so a crash may lose the file. */
    public void write(String name, Content content) {
        write(name, content, false);
    }

    /** Writes a file whose content survives a power loss. Its name is durable after the next {@link #commit}. */
    public void writeDurably(String name, Content content) {
        write(name, content, true);
    }

    private void write(String name, Content content, boolean durably) {
        try {
            try (FSDataOutputStream file = files().create(path(name), true)) {
                DataOutputStream out = new DataOutputStream(new FastBufferedOutputStream(file));
                content.writeTo(out);
                out.flush();
                // An object store cannot sync, but an object is durable once it is closed.
                if (durably && file.hasCapability(StreamCapabilities.HSYNC)) {
                    file.hsync();
                }
            }
            // Hadoop's local file system cannot sync either, so the file and its checksum file are forced here.
            if (durably && files() instanceof LocalFileSystem local) {
                Disk.force(local.pathToFile(path(name)).toPath());
                Disk.force(local.pathToFile(local.getChecksumFile(path(name))).toPath());
            }
        } catch (IOException failure) {
            throw failure("write", name, failure);
        }
    }

    public <T> T read(String name, Class<T> type) {
        try (InputStream in = open(name)) {
            byte[] bytes = in.readAllBytes();
            // Release 0.1.0 wrote serialized objects without a frame.
            boolean bare = bytes.length >= Short.BYTES
                    && ByteBuffer.wrap(bytes).getShort() == ObjectStreamConstants.STREAM_MAGIC;
            return Wire.decode(bare ? bytes : Frames.unwrap(bytes, name), type);
        } catch (BadInputException damage) {
            throw failure("read", name, new IOException("it is damaged: " + damage.reason(), damage));
        } catch (IOException | IllegalStateException failure) {
            throw failure("read", name, failure);
        }
    }

    /** Writes a file atomically. On return, the file and all files written durably before it survive a power loss. */
    public void commit(String name, Serializable content) {
        String draft = name + ".draft";
        writeDurably(draft, out -> out.write(Frames.wrap(Wire.encode(content))));
        try {
            if (exists(name)) {
                throw new IOException("it exists, so another application is using this folder");
            }
            forceFolder();
            if (!files().rename(path(draft), path(name))) {
                throw new IOException("the draft could not be renamed");
            }
            try {
                forceFolder();
            } catch (IOException unsynced) {
                // The caller will take the file for unwritten, so a later driver must not find it.
                files().delete(path(name), false);
                throw unsynced;
            }
        } catch (IOException failure) {
            throw failure("write", name, failure);
        }
    }

    /** Syncs a local folder. Other file systems make a file's name durable before they report success. */
    private void forceFolder() throws IOException {
        if (files() instanceof LocalFileSystem local) {
            Disk.forceFolder(local.pathToFile(new Path(root)).toPath());
        }
    }

    private boolean exists(String name) {
        try {
            return files().exists(path(name));
        } catch (IOException failure) {
            throw failure("look for", name, failure);
        }
    }

    /** The names directly in the folder; none if it does not exist. */
    public List<String> list() {
        try {
            return Arrays.stream(files().listStatus(new Path(root)))
                    .map(FileStatus::getPath)
                    .map(Path::getName)
                    .toList();
        } catch (FileNotFoundException absent) {
            return List.of();
        } catch (IOException failure) {
            throw failure("list", ".", failure);
        }
    }

    /** Deletes a file or a folder with all in it; "." is the root. */
    public void delete(String name) {
        try {
            files().delete(path(name), true);
        } catch (IOException failure) {
            throw failure("delete", name, failure);
        }
    }

    public UncheckedIOException failure(String verb, String name, Exception cause) {
        return new UncheckedIOException(
                "cannot " + verb + " " + path(name) + ": " + cause.getMessage(),
                cause instanceof IOException io ? io : new IOException(cause));
    }

    private FileSystem files() throws IOException {
        return new Path(root).getFileSystem(hadoop.settings());
    }

    private Path path(String name) {
        return new Path(root, name);
    }
}
