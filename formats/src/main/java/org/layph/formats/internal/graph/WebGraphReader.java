package org.layph.formats.internal.graph;

import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.NodeIterator;
import java.io.IOException;
import java.nio.file.Files;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.store.GraphDraft;
import org.layph.formats.internal.fault.HeapBudget;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.text.Input;
import org.layph.graph.Monitor;

/** Decodes a BV graph in one pass, which needs no offsets. */
final class WebGraphReader {
    private static final String LOGGING_COMPLAINTS = "slf4j.internal.verbosity";
    private static final int WITHOUT_OFFSETS = 0;

    private WebGraphReader() {}

    static void read(WebGraphFiles files, Assembly graph, Monitor monitor) {
        String name = files.graph().toString();
        try {
            // Every vertex takes at least one bit.
            if (files.vertices() > 8 * Files.size(files.graph())) {
                throw new InputFault(
                        name, 0, "the file is truncated: it is too short for " + files.vertices() + " vertices");
            }
            HeapBudget.require(name, files.vertices(), files.edges(), false);
            graph.vertices(0, files.vertices());
            long edges = decode(files, graph.draft(), monitor);
            if (edges != files.edges()) {
                throw new InputFault(
                        name,
                        0,
                        "the file is damaged: its properties declare " + files.edges() + " edges, and there are "
                                + edges);
            }
        } catch (IOException failure) {
            throw new InputFault(name, 0, Input.describe(failure));
        }
    }

    private static long decode(WebGraphFiles files, GraphDraft draft, Monitor monitor) throws IOException {
        NodeIterator nodes = null;
        long edges = 0;
        for (int source = 0; source < files.vertices() && edges <= files.edges(); source++) {
            if (source % (1 << 16) == 0) {
                Cancellation.check();
                monitor.progress("loading", source, files.vertices());
            }
            int[] successors;
            try {
                nodes = nodes == null ? load(files).nodeIterator() : nodes;
                nodes.nextInt();
                successors = nodes.successorArray();
            } catch (RuntimeException | AssertionError failure) {
                throw damaged(files, source);
            }
            for (int i = 0; i < nodes.outdegree(); i++) {
                if (successors[i] < 0 || successors[i] >= files.vertices()) {
                    throw damaged(files, source);
                }
                draft.edge(source, successors[i], 1);
            }
            edges += nodes.outdegree();
        }
        monitor.progress("loading", files.vertices(), files.vertices());
        return edges;
    }

    private static InputFault damaged(WebGraphFiles files, int vertex) {
        return new InputFault(files.graph().toString(), 0, "the file is truncated or damaged at vertex " + vertex);
    }

    /** WebGraph starts SLF4J, which complains if the application has no backend. A library must not choose one for it. */
    private static synchronized BVGraph load(WebGraphFiles files) throws IOException {
        boolean ours = System.getProperties().putIfAbsent(LOGGING_COMPLAINTS, "ERROR") == null;
        try {
            return BVGraph.load(files.basename(), WITHOUT_OFFSETS);
        } finally {
            if (ours) {
                System.clearProperty(LOGGING_COMPLAINTS);
            }
        }
    }
}
