package org.layph.spark.internal.input;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.GraphFormat;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.graph.Detection;
import org.layph.formats.internal.table.EdgeTable;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.Monitor;
import org.layph.spark.internal.transport.Storage;
import org.layph.spark.internal.transport.Wire;

/** Plans the reading of edge lists. The driver looks at the top of each file, and executors read the rest. */
final class EdgeFiles {
    /** More than the reader looks at to tell a table's layout. */
    private static final int HEAD_ROWS = 1100;

    private static final int LONGEST_HEAD = 2 << 20;
    private static final long LONGEST_SPLIT = 128 << 20;
    private static final int SIGNATURE = 16;

    private final Storage.Hadoop hadoop;
    private final TextLayout layout;
    private final @Nullable GraphFormat givenFormat;
    private final List<FileStatus> files = new ArrayList<>();

    /** Finds the file, the files in the folder, or those that match the pattern. Hadoop's hidden files are left out. */
    EdgeFiles(String pattern, ReadSettings settings, Storage.Hadoop hadoop) {
        this.hadoop = hadoop;
        layout = TextLayout.of(settings);
        givenFormat = settings.format();
        try {
            Path path = new Path(pattern);
            FileSystem system = path.getFileSystem(hadoop.settings());
            FileStatus[] matches =
                    system.exists(path) ? new FileStatus[] {system.getFileStatus(path)} : system.globStatus(path);
            for (FileStatus match : matches == null ? new FileStatus[0] : matches) {
                files.addAll(
                        match.isDirectory()
                                ? List.of(system.listStatus(
                                        match.getPath(), file -> !file.getName().matches("[._].*")))
                                : List.of(match));
            }
        } catch (IOException failure) {
            throw new InputFault(pattern, 0, Input.describe(failure));
        }
        if (files.isEmpty()) {
            throw new InputFault(pattern, 0, "no such file, and no folder with files in it");
        }
        files.sort(Comparator.comparing(FileStatus::getPath));
    }

    /** The name as a path on the driver's own disk, unless it is on another file system. */
    static Optional<java.nio.file.Path> localPath(String name, Storage.Hadoop hadoop) {
        try {
            Path path = new Path(name);
            return path.getFileSystem(hadoop.settings()).getUri().getScheme().equals("file")
                    ? Optional.of(new File(path.toUri().getPath()).toPath())
                    : Optional.empty();
        } catch (IOException failure) {
            throw new InputFault(name, 0, Input.describe(failure));
        } catch (IllegalArgumentException malformed) {
            throw new InputFault(name, 0, "Spark cannot take this name: " + malformed.getMessage());
        }
    }

    boolean areParquet() {
        FileStatus first = files.get(0);
        if (first.isDirectory()) {
            return first.getPath().getName().contains("=");
        }
        return look(first, stream -> Arrays.equals(stream.readNBytes(4), new byte[] {'P', 'A', 'R', '1'}));
    }

    /** The format of the first file. */
    GraphFormat format() {
        return look(files.get(0), stream -> formatOf(lines(files.get(0), stream, Monitor.SILENT)));
    }

    private GraphFormat formatOf(Lines lines) {
        return givenFormat == null ? Detection.of(lines) : givenFormat;
    }

    EdgeSource source(JavaSparkContext spark, Monitor monitor) {
        long bytes = files.stream().mapToLong(FileStatus::getLen).sum();
        long splitBytes = Math.min(LONGEST_SPLIT, bytes / spark.defaultParallelism() + 1);
        List<FileSplit> splits = new ArrayList<>();
        List<Consumer<List<Long>>> checks = new ArrayList<>();
        Set<Boolean> undirected = new HashSet<>();
        for (FileStatus file : files) {
            EdgeTable top = look(file, stream -> readTop(file, stream, monitor));
            if (file.getLen() > 0
                    && undirected.add(top.isUndirected() || top.beginsUndirected())
                    && undirected.size() > 1) {
                throw new InputFault(name(file), 0, "some of the files are undirected, and others are not");
            }
            int first = splits.size();
            split(file, splitBytes, splits);
            int last = splits.size();
            long declared = top.preamble().edges();
            checks.add(counts -> checkCount(file, declared, counts.subList(first, last)));
        }
        Storage.Hadoop settings = hadoop;
        TextLayout text = layout;
        JavaRDD<byte[]> blocks = spark.parallelize(
                        splits.stream().map(Wire::encode).toList(), splits.size())
                .mapPartitionsWithIndex(
                        (partition, split) ->
                                Wire.decode(split.next(), FileSplit.class).read(partition, settings, text),
                        false);
        return new EdgeSource(
                blocks, undirected.contains(true), counts -> checks.forEach(check -> check.accept(counts)));
    }

    private static void checkCount(FileStatus file, long declared, List<Long> counts) {
        long found = counts.stream().mapToLong(Long::longValue).sum();
        if (found < declared) {
            throw new InputFault(
                    name(file), 0, "the file is truncated: it declares " + declared + " edges, and there are " + found);
        }
    }

    private EdgeTable readTop(FileStatus file, InputStream stream, Monitor monitor) {
        Lines lines = lines(file, stream, monitor);
        GraphFormat format = formatOf(lines);
        if (format != GraphFormat.EDGE_LIST) {
            throw new InputFault(
                    name(file), 0, "executors read edge lists and Parquet, but this file's format is " + format);
        }
        EdgeTable table = new EdgeTable(lines, false, vertex -> {});
        if (file.equals(files.get(0))) {
            lines.facts()
                    .report(
                            name(file),
                            !table.isUndirected()
                                    && !table.beginsUndirected()
                                    && !lines.settings().undirected(),
                            monitor);
        }
        return table;
    }

    private void split(FileStatus file, long splitBytes, List<FileSplit> splits) {
        int head = look(file, stream -> headLength(stream.readNBytes(LONGEST_HEAD)));
        long start = 0;
        for (long end = Math.max(head, splitBytes); head > 0 && end < file.getLen(); end += splitBytes) {
            splits.add(new FileSplit(file.getPath().toString(), head, start, end));
            start = end;
        }
        splits.add(new FileSplit(file.getPath().toString(), head, start, FileSplit.END_OF_FILE));
    }

    /** Zero if the file must be read whole: it is short, compressed or not UTF-8. */
    private int headLength(byte[] top) {
        try (Input input = Input.of(new ByteArrayInputStream(top), "")) {
            byte[] signature = input.peek(SIGNATURE);
            if (signature.length < SIGNATURE || isPacked(signature)) {
                return 0;
            }
            input.decode(layout.settings(Monitor.SILENT).encoding());
            if (input.isTranscoded()) {
                return 0;
            }
        }
        int rows = 0;
        for (int i = 1; i < top.length; i++) {
            if (top[i - 1] == '\n' && Character.isLetterOrDigit(top[i] == '"' ? 'a' : top[i]) && ++rows > HEAD_ROWS) {
                return i;
            }
        }
        return 0;
    }

    private static boolean isPacked(byte[] signature) {
        try (Input input = Input.of(new ByteArrayInputStream(signature), "")) {
            return !Arrays.equals(input.unpack(Input.Content.GRAPH).peek(SIGNATURE), signature);
        } catch (InputFault cutShort) {
            return true;
        }
    }

    private Lines lines(FileStatus file, InputStream stream, Monitor monitor) {
        return new Lines(Input.of(stream, name(file)).unpack(Input.Content.GRAPH), layout.settings(monitor));
    }

    private static String name(FileStatus file) {
        return FileSplit.display(file.getPath().toString());
    }

    private <T> T look(FileStatus file, Look<T> look) {
        if (file.isDirectory()) {
            throw new InputFault(name(file), 0, "this is a folder within a folder; name it, or use a pattern");
        }
        try (InputStream stream = FileSplit.open(file.getPath().toString(), hadoop)) {
            return look.at(stream);
        } catch (IOException failure) {
            throw new InputFault(name(file), 0, Input.describe(failure));
        }
    }

    private interface Look<T> {
        T at(InputStream stream) throws IOException;
    }
}
