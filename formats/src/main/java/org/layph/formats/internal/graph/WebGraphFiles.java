package org.layph.formats.internal.graph;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import org.layph.core.internal.store.Growth;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.text.Lines;

/** The two files of a graph in WebGraph's BV format, and the sizes that they declare. */
record WebGraphFiles(Path graph, String basename, int vertices, long edges) {
    private static final long LONGEST_PROPERTIES = 1 << 20;

    /** Accepts the name of any of the graph's files, or their common stem. */
    static Optional<WebGraphFiles> find(Path file) {
        String basename = file.toString().replaceFirst("\\.(graph|properties|offsets)$", "");
        Path described = Path.of(basename + ".properties");
        if ((basename.equals(file.toString()) && Files.exists(file)) || !Files.isRegularFile(described)) {
            return Optional.empty();
        }
        Properties properties = new Properties();
        try (InputStream stream = Files.newInputStream(described)) {
            if (Files.size(described) > LONGEST_PROPERTIES) {
                return Optional.empty();
            }
            properties.load(stream);
        } catch (IOException | IllegalArgumentException failure) {
            throw new InputFault(described.toString(), 0, "cannot read: " + failure.getMessage());
        }
        String kind = properties.getProperty("graphclass");
        if (kind == null) {
            return Optional.empty();
        }
        if (!kind.strip().endsWith(".BVGraph")) {
            throw new InputFault(described.toString(), 0, "only BVGraph is supported, not " + Lines.quote(kind));
        }
        size(properties, "windowsize", 1 << 16, described);
        return Optional.of(new WebGraphFiles(
                Path.of(basename + ".graph"),
                basename,
                (int) size(properties, "nodes", Growth.MAX_VERTICES, described),
                size(properties, "arcs", Long.MAX_VALUE, described)));
    }

    private static long size(Properties properties, String key, long max, Path file) {
        String value = properties.getProperty(key, "").strip();
        if (!value.matches("\\d{1,18}") || Long.parseLong(value) > max) {
            throw new InputFault(file.toString(), 0, key + " must be from 0 to " + max + ", not " + Lines.quote(value));
        }
        return Long.parseLong(value);
    }
}
