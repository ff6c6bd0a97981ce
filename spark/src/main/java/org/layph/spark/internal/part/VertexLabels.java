package org.layph.spark.internal.part;

import java.io.Serializable;
import org.layph.core.internal.store.Labels;
import org.layph.graph.VertexId;
import org.layph.program.ProgramException;
import org.layph.spark.internal.transport.IdList;

/**
 * The labels that the driver has given some vertices.
 *
 * @param epoch changes whenever all vertices get new labels
 * @param complete whether these are all vertices of the part
 */
public record VertexLabels(int epoch, boolean complete, VertexValues labels) implements Serializable {
    /** The epoch in which every label is its vertex's id, and the driver gives none. */
    public static final int IDS = -1;

    public static final VertexLabels NONE = new VertexLabels(IDS, true, new VertexValues(new IdList(), new double[0]));

    /** Returns a vertex's label in the epoch {@link #IDS}. */
    public static double ofId(VertexId id) {
        if (!Labels.isExact(id)) {
            throw new ProgramException(
                    "on Spark, vertex " + id + " has a label only for a program whose valuesAreLabels() is true");
        }
        return (double) id.number();
    }
}
