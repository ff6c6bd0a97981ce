package org.layph.formats.internal.graph;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.GraphFormat;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.fault.HeapBudget;
import org.layph.formats.internal.records.Tables;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.ReadFacts;
import org.layph.graph.Graph;

/** Opens a graph file, picks its reader, and builds the graph. */
public final class GraphLoader {
    /** A graph, and how it was read. */
    public record Loaded(Graph graph, ReadFacts facts) {}

    private GraphLoader() {}

    public static Loaded load(Path file, ReadSettings settings) {
        if (settings.format() == null || settings.format() == GraphFormat.WEBGRAPH) {
            Optional<WebGraphFiles> files = WebGraphFiles.find(file);
            if (files.isPresent()) {
                try {
                    ReadFacts facts = new ReadFacts();
                    facts.setFormat(GraphFormat.WEBGRAPH);
                    return new Loaded(
                            assemble(
                                    graph -> WebGraphReader.read(files.get(), graph, settings.monitor()),
                                    null,
                                    settings),
                            facts);
                } catch (OutOfMemoryError exhausted) {
                    throw HeapBudget.exhausted(file.toString(), 1);
                }
            }
        }
        return load(Input.open(file), siblingVertexFile(file), settings);
    }

    /** Whether the file is WebGraph's or RisGraph's, which {@link Detection} cannot tell from its lines. */
    public static boolean isBinary(Path file, ReadSettings settings) {
        if (settings.format() != null) {
            return settings.format() == GraphFormat.WEBGRAPH || settings.format() == GraphFormat.RISGRAPH;
        }
        if (WebGraphFiles.find(file).isPresent()) {
            return true;
        }
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (Input input = Input.open(file)) {
            return BinaryPairsReader.recognises(input.unpack(Input.Content.GRAPH));
        }
    }

    /** The graph that has the vertices of a list, and no edges. */
    public static Graph loadVertices(Path file, ReadSettings settings) {
        Assembly graph = new Assembly(settings);
        VertexListReader.read(file, settings, graph);
        return graph.build();
    }

    public static Loaded load(InputStream stream, String name, ReadSettings settings) {
        return load(Input.of(stream, name), null, settings);
    }

    /** Notices are collected, and reach the user as one line once the graph has proved good. */
    private static Loaded load(Input input, @Nullable Path sibling, ReadSettings given) {
        ReadFacts facts = input.facts();
        ReadSettings settings = given.withMonitor(facts.collecting(given.monitor()));
        try (input) {
            input.reportTo(settings.monitor());
            Graph graph = assemble(
                    assembly -> read(input.unpack(Input.Content.GRAPH), settings, assembly), sibling, settings);
            input.reportEnd();
            if (graph.edgeCount() == 0) {
                settings.monitor()
                        .notice(input.name() + ": the file has no edges"
                                + (graph.vertexCount() == 0 ? ", so the graph is empty" : ""));
            }
            new LookAlikes(graph)
                    .notice()
                    .ifPresent(notice -> settings.monitor().notice(input.name() + ": " + notice));
            facts.report(input.name(), graph.isDirected(), given.monitor());
            return new Loaded(graph, facts);
        } catch (OutOfMemoryError exhausted) {
            throw HeapBudget.exhausted(input.name(), input.shareRead());
        }
    }

    /** The assembly lives only in this frame, so that its memory is free again when the caller catches an error. */
    private static Graph assemble(Consumer<Assembly> reader, @Nullable Path sibling, ReadSettings settings) {
        Assembly graph = new Assembly(settings);
        reader.accept(graph);
        Path vertexFile = settings.vertexFile() != null ? settings.vertexFile() : sibling;
        if (vertexFile != null) {
            VertexListReader.read(vertexFile, settings, graph);
        }
        return graph.build();
    }

    private static void read(Input input, ReadSettings settings, Assembly graph) {
        if (settings.format() == null
                ? BinaryPairsReader.recognises(input)
                : settings.format() == GraphFormat.RISGRAPH) {
            input.facts().setFormat(GraphFormat.RISGRAPH);
            BinaryPairsReader.read(input, graph);
            return;
        }
        Lines lines = Tables.open(input, settings, Input.Content.GRAPH);
        if (input.facts().format() != GraphFormat.EDGE_LIST) {
            EdgeListReader.read(lines, graph);
            return;
        }
        GraphFormat format = settings.format() != null ? settings.format() : Detection.of(lines);
        input.facts().setFormat(format);
        switch (format) {
            case EDGE_LIST -> {
                EdgeListReader.read(lines, graph);
                readVertexMember(input, settings, graph);
            }
            case ADJACENCY_LIST -> SuccessorsReader.readLabelled(lines, graph);
            case WEBGRAPH_TEXT -> SuccessorsReader.readCounted(lines, graph);
            case DIMACS -> DimacsReader.read(lines, graph);
            case MATRIX_MARKET -> MatrixMarketReader.read(lines, graph);
            case METIS -> MetisReader.read(lines, graph);
            case PAJEK -> PajekReader.read(lines, graph);
            case GML -> GmlReader.read(lines, graph);
            case GRAPHML -> GraphMlReader.read(lines, graph);
            case LIGRA -> LigraReader.read(lines, graph);
            case MATRIX -> MatrixReader.read(lines, graph);
            case JSON -> JsonNetworkReader.read(lines, graph);
            case GEXF -> GexfReader.read(lines, graph);
            case DOT -> DotReader.read(lines, graph);
            case SIF -> SifReader.read(lines, graph);
            case TNTP -> TntpReader.read(lines, graph);
            default -> throw lines.error("a WebGraph graph is a .graph file with a .properties file beside it");
        }
    }

    private static void readVertexMember(Input input, ReadSettings settings, Assembly graph) {
        if (input.hasVertexMember() && settings.vertexFile() == null) {
            Path archive = input.file();
            if (archive == null) {
                settings.monitor()
                        .notice(input.name() + ": its .v file cannot be read from a stream; name it with --vertices");
            } else {
                VertexListReader.read(archive, settings, graph);
            }
        }
    }

    /** For g.e or g.e.gz, the file g.v beside it, compressed or not. */
    public static @Nullable Path siblingVertexFile(Path file) {
        Matcher name =
                Pattern.compile("(?is)(.*)\\.e(\\.(?:gz|xz|bz2|zst|zip))?").matcher(file.toString());
        if (!name.matches()) {
            return null;
        }
        return Stream.of(".v", ".V", ".v.gz", ".v.xz", ".v.bz2", ".v.zst", ".v.zip")
                .map(suffix -> Path.of(name.group(1) + suffix))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElse(null);
    }
}
