package org.layph.jgrapht;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jgrapht.alg.interfaces.VertexScoringAlgorithm;
import org.layph.Query;
import org.layph.VertexValue;
import org.layph.program.ProgramException;

/**
 * One program's values, as the graph is whenever they are read. Of a vector, the score is the first component. If the
 * program has failed, reading throws its {@link ProgramException}.
 *
 * @param <V> the type of the vertices
 */
public final class LiveScores<V> implements VertexScoringAlgorithm<V, Double>, AutoCloseable {
    private final LiveGraph<V, ?> live;
    private final Query query;

    LiveScores(LiveGraph<V, ?> live, Query query) {
        this.live = live;
        this.query = query;
    }

    /** Returns every vertex's score, in an unmodifiable map that later changes leave as it is. */
    @Override
    public Map<V, Double> getScores() {
        live.flush();
        return toMap(query.values());
    }

    /**
     * Returns a vertex's score.
     *
     * @throws IllegalArgumentException if the vertex is not in the graph
     */
    @Override
    public Double getVertexScore(V vertex) {
        return query.value(live.currentId(vertex)
                .orElseThrow(() -> new IllegalArgumentException("the graph has no vertex " + vertex)));
    }

    /** Returns the best vertices with their scores, best first, as {@link Query#top} does. */
    public Map<V, Double> top(int count) {
        live.flush();
        return toMap(query.top(count));
    }

    /**
     * Returns the vertex that a vertex's score stands for, such as the oldest of its component; nothing if the program's
     * values are not labels.
     *
     * @throws IllegalArgumentException if the vertex is not in the graph
     */
    public Optional<V> labelOf(V vertex) {
        return query.label(getVertexScore(vertex)).map(live::vertexOf);
    }

    /** Stops keeping these scores current. */
    @Override
    public void close() {
        query.close();
    }

    private Map<V, Double> toMap(List<VertexValue> values) {
        Map<V, Double> scores = new LinkedHashMap<>();
        values.forEach(entry -> scores.put(live.vertexOf(entry.vertex()), entry.value()));
        return Collections.unmodifiableMap(scores);
    }
}
