package org.layph.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.GraphFiles;
import org.layph.formats.ReadOptions;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;
import org.layph.program.Program;

/** The programs that the user asked for. Those with features or seeds can be made only once the graph is read. */
public final class Workload {
    private final List<VertexId> sources;
    private final @Nullable Path features;
    private final Program sample;
    private final Factory<List<Program>> factory;

    /** Makes what depends on the graph and on other files. */
    @FunctionalInterface
    interface Factory<T> {
        T make(Graph graph, int featureCount, ReadOptions reading);
    }

    Workload(List<VertexId> sources, @Nullable Path features, Program sample, Factory<List<Program>> factory) {
        this.sources = sources;
        this.features = features;
        this.sample = sample;
        this.factory = factory;
    }

    /** One for each program, or all those of the one program of {@code --nearest}, or none. */
    public List<VertexId> sources() {
        return sources;
    }

    /** A program with the name, the policy and the weights of the real ones. */
    public Program sample() {
        return sample;
    }

    /** A source that the graph never has is most likely mistyped. */
    public void requireSourcesAmong(Predicate<VertexId> vertices, String graphFile) {
        for (VertexId source : sources) {
            UsageException.require(vertices.test(source), graphFile + ": source " + source + " is not in the graph");
        }
    }

    /** The programs of a user's file, which need neither the graph nor another file. */
    public List<Program> ownPrograms() {
        return factory.make(Graph.builder().build(), 0, ReadOptions.DEFAULT);
    }

    /** Gives the graph its features, if there are any, so no engine may own it yet. */
    public List<Program> programs(Graph graph, GraphOptions reading, Monitor monitor) {
        ReadOptions options = reading.forText(monitor).build();
        return factory.make(graph, features == null ? 0 : GraphFiles.readFeatures(graph, features, options), options);
    }
}
