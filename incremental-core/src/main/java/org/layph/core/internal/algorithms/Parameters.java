package org.layph.core.internal.algorithms;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.graph.VertexId;

/** A built-in program as a saved state holds it. The name is part of the file format and never changes. */
public record Parameters(String name, List<VertexId> sources, List<Double> numbers, List<Matrix> matrices) {
    /** The name of Katz centrality whose alpha an engine may lower. */
    public static final String AUTOMATIC_KATZ = "automatic katz";

    public static Parameters scalar(String name, @Nullable VertexId source, Double... numbers) {
        return new Parameters(name, source == null ? List.of() : List.of(source), List.of(numbers), List.of());
    }

    public static Parameters neural(String name, List<Matrix> matrices, Double... numbers) {
        return new Parameters(name, List.of(), List.of(numbers), matrices);
    }

    /** Returns these parameters under another name, and with other sources. */
    public Parameters with(String newName, List<VertexId> newSources) {
        return new Parameters(newName, newSources, numbers, matrices);
    }
}
