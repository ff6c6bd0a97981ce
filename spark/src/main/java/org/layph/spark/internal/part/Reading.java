package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.VertexId;

/** Computes a result from the internal values of a part. */
public interface Reading<R extends Serializable> extends Serializable {
    R read(Part part);

    /** Reads the totals of these queries, skipping queries that have failed. */
    record OfTotals(List<Integer> queries) implements Reading<HashMap<Integer, PartReport.Assigned>> {
        @Override
        public HashMap<Integer, PartReport.Assigned> read(Part part) {
            HashMap<Integer, PartReport.Assigned> totals = new HashMap<>();
            for (int id : queries) {
                PartQuery query = part.queries.get(id);
                if (query != null) {
                    totals.put(id, query.totals());
                }
            }
            return totals;
        }
    }

    /** Reads the values of the given vertices, skipping any that are not internal vertices of the part. */
    record OfVertices(QueryColumn column, List<VertexId> ids) implements Reading<VertexValues> {
        @Override
        public VertexValues read(Part part) {
            int[] vertices = ids.stream()
                    .mapToInt(part.graph::indexOf)
                    .filter(vertex -> vertex != VertexTable.ABSENT && !part.layers.isHost(vertex))
                    .toArray();
            return VertexValues.of(part.graph.table(), vertices, column.in(part));
        }
    }

    /** Reads the internal vertices with the best values. */
    record OfBest(QueryColumn column, int count, boolean leastIsBest) implements Reading<VertexValues> {
        @Override
        public VertexValues read(Part part) {
            return VertexValues.best(part.graph.table(), part.internal(), column.in(part), count, leastIsBest);
        }
    }

    /** Writes the values of all internal vertices into a folder. */
    record IntoFile(List<QueryColumn> columns, String folder) implements Reading<ResultFile> {
        @Override
        public ResultFile read(Part part) {
            return ResultFile.write(
                    part.setup.storage(),
                    folder,
                    part.graph.table(),
                    part.internal().toArray(),
                    columns.stream().map(column -> column.in(part)).toList());
        }
    }
}
