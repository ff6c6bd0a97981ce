package org.layph.spark;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;

/** The local disk under the scheme {@code recorded}, as a file system that can sync. It lists what is done to its files. */
public final class RecordingFileSystem extends RawLocalFileSystem {
    static final List<String> EVENTS = new CopyOnWriteArrayList<>();

    private static void record(String event, Path file) {
        EVENTS.add(event + " " + file.getName().replaceFirst("-[-0-9a-f]{36}$", ""));
    }

    @Override
    public URI getUri() {
        return URI.create("recorded:///");
    }

    @Override
    public FSDataOutputStream create(
            Path file, boolean overwrite, int buffer, short replication, long block, Progressable progress)
            throws IOException {
        return new FSDataOutputStream(super.create(file, overwrite, buffer, replication, block, progress), null) {
            @Override
            public void hsync() throws IOException {
                super.hsync();
                record("sync", file);
            }
        };
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        record("rename", to);
        return super.rename(from, to);
    }

    @Override
    public boolean delete(Path file, boolean recursive) throws IOException {
        record("delete", file);
        return super.delete(file, recursive);
    }
}
