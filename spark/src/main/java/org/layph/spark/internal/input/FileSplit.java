package org.layph.spark.internal.input;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.LimitInputStream;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.table.EdgeDirection;
import org.layph.formats.internal.table.EdgeTable;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;
import org.layph.spark.internal.transport.Storage;

/**
 * The lines of an edge list that begin in a range of bytes.
 *
 * <p>The reader tells the delimiter, the header and the columns from the top of a file. So that all splits agree, each
 * reads the file's head before its own lines, and all but the first pass over the edges in it.
 *
 * @param file the file's full name
 * @param headBytes the length of the head, which is whole lines and lies in the first split
 * @param start the first byte of the range
 * @param end the byte after the range
 */
record FileSplit(String file, int headBytes, long start, long end) implements Serializable {
    /** The end of the last split. */
    static final long END_OF_FILE = Long.MAX_VALUE;

    static FSDataInputStream open(String file, Storage.Hadoop hadoop) throws IOException {
        Path path = new Path(file);
        return path.getFileSystem(hadoop.settings()).open(path);
    }

    /** A local file is named as the user would name it. */
    static String display(String file) {
        return file.replaceFirst("^file:", "");
    }

    Iterator<byte[]> read(int partition, Storage.Hadoop hadoop, TextLayout layout) throws IOException {
        FSDataInputStream stream = open(file, hadoop);
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> close(stream));
        byte[] head = start == 0 ? new byte[0] : stream.readNBytes(headBytes);
        long from = lineStart(stream, start);
        long to = end == END_OF_FILE ? end : lineStart(stream, end);
        stream.seek(from);
        InputStream own = new LimitInputStream(stream, to - from);
        Input input = Input.of(new SequenceInputStream(new ByteArrayInputStream(head), own), display(file));
        Cursor cursor = new Cursor(
                new Lines(input.unpack(Input.Content.GRAPH), layout.settings(Monitor.SILENT)),
                countLines(new ByteArrayInputStream(head), head.length));
        return EdgeBlock.read(partition, block -> {
            try {
                return cursor.addNext(block);
            } catch (InputFault bad) {
                throw relocate(bad, stream, from, cursor.headLines);
            }
        });
    }

    /** Only a failure needs to know how many lines come before the split, so only then are they counted. */
    private static InputFault relocate(InputFault bad, FSDataInputStream stream, long from, long head) {
        if (from == 0 || bad.line() <= head) {
            return bad;
        }
        try {
            stream.seek(0);
            return new InputFault(bad.file(), bad.line() - head + countLines(stream, from), bad.reason());
        } catch (IOException unreadable) {
            return new InputFault(bad.file(), 0, "after byte " + from + ": " + bad.reason());
        }
    }

    private static long lineStart(FSDataInputStream stream, long position) throws IOException {
        if (position == 0) {
            return 0;
        }
        stream.seek(position - 1);
        int next = stream.read();
        while (next >= 0 && next != '\n') {
            next = stream.read();
        }
        return stream.getPos();
    }

    private static long countLines(InputStream stream, long bytes) throws IOException {
        InputStream buffered = new BufferedInputStream(stream);
        long lines = 0;
        int previous = 0;
        for (long position = 0; position < bytes; position++) {
            int next = buffered.read();
            lines += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
            previous = next;
        }
        return lines;
    }

    private static void close(InputStream stream) {
        try {
            stream.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static final class Cursor {
        private final Lines lines;
        private final long headLines;
        private final List<VertexId> declared = new ArrayList<>();
        private final EdgeTable table;
        private final boolean undirected;

        /** The number of vertices that KONECT declares and that are still to be added. Only the first split adds them. */
        private long verticesToAdd;

        Cursor(Lines lines, long headLines) {
            this.lines = lines;
            this.headLines = headLines;
            table = new EdgeTable(lines, false, declared::add);
            undirected = table.isUndirected() || table.beginsUndirected();
            verticesToAdd = headLines == 0 && table.preamble().isKonect()
                    ? table.preamble().vertices()
                    : 0;
            // One split cannot tell whether the file is truncated; the driver adds up all of them.
            table.count(Math.max(0, table.preamble().edges()));
        }

        boolean addNext(EdgeBlock block) {
            if (verticesToAdd > 0) {
                VertexId vertex = VertexId.of(verticesToAdd--);
                block.add(vertex, vertex, EdgeBlock.NO_EDGE);
                return true;
            }
            boolean found = table.next();
            declared.forEach(vertex -> block.add(vertex, vertex, EdgeBlock.NO_EDGE));
            declared.clear();
            if (found && lines.number() > headLines) {
                if (undirected && table.direction() == EdgeDirection.DIRECTED) {
                    throw lines.error(
                            "the first rows are undirected and this one is not; on Spark, say --undirected or put a directed row first");
                }
                block.add(table.source(), table.target(), table.weight());
                if (!undirected
                        && table.direction() == EdgeDirection.UNDIRECTED
                        && !table.source().equals(table.target())) {
                    block.add(table.target(), table.source(), table.weight());
                }
            }
            return found;
        }
    }
}
