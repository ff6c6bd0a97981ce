package org.layph.spark.internal.driver;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphDraft;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.spark.internal.part.ResultFile;
import org.layph.spark.internal.part.VertexLabels;
import org.layph.spark.internal.part.VertexValues;
import org.layph.spark.internal.transport.IdList;
import org.layph.spark.internal.transport.Storage;

/**
 * The labels of all vertices. The directory is empty while every id can serve as its own label. Otherwise labels depend
 * on the order of all ids, so the directory holds every id once a query needs labels.
 */
final class LabelDirectory {
    /** A graph of all ids without edges, or null until the directory is filled. */
    private @Nullable GraphStore vertices;

    boolean isFilled() {
        return vertices != null;
    }

    /** Fills the directory. The stream must hold the id of every vertex at least once. */
    void fill(Stream<VertexId> ids) {
        GraphDraft draft = new GraphDraft();
        ids.forEach(draft::vertex);
        vertices = draft.build(false, false, Adjacency.PAGE_SIZE);
        // Labels are created lazily. This look-up creates them now, so that the epoch shows any later change.
        vertices.labels().idOf(0);
    }

    /** Applies a batch that adds and removes vertices. Returns whether all vertices got new labels. */
    boolean follow(UpdateBatch vertexChanges) {
        int before = epoch();
        if (vertices != null) {
            vertices.apply(vertexChanges, false);
        }
        return epoch() != before;
    }

    private int epoch() {
        return vertices == null ? VertexLabels.IDS : vertices.labels().epoch();
    }

    /**
     * Returns a vertex's label. A filled directory gives NaN for an absent vertex, unless the last batch removed it.
     */
    double labelOf(VertexId id) {
        if (vertices == null) {
            return VertexLabels.ofId(id);
        }
        int vertex = vertices.table().indexOf(id);
        return vertex == VertexTable.ABSENT ? Double.NaN : vertices.labels().of(vertex);
    }

    Optional<VertexId> idOf(double label) {
        if (vertices == null) {
            return label == (double) (long) label ? Optional.of(VertexId.of((long) label)) : Optional.empty();
        }
        return vertices.labels().idOf(label);
    }

    /** Returns the labels to send to a part. {@code complete} says whether the ids are all of the part's vertices. */
    VertexLabels labelsOf(Stream<VertexId> ids, boolean complete) {
        if (vertices == null) {
            return VertexLabels.NONE;
        }
        IdList list = new IdList();
        ids.forEach(list::add);
        return new VertexLabels(
                epoch(),
                complete,
                new VertexValues(list, list.stream().mapToDouble(this::labelOf).toArray()));
    }

    /** Writes every vertex with its label. The directory must be filled. */
    ResultFile write(Storage storage, String folder) {
        GraphStore all = requireNonNull(vertices);
        return ResultFile.write(storage, folder, all.table(), all.sortedVertices(), List.of(all.labels()::of));
    }
}
