package org.layph;

import java.util.List;
import org.layph.graph.VertexId;

/**
 * The answer for one pair of vertices.
 *
 * @param value the best value of any path; the program's value for an unreachable vertex if there is none
 * @param path the vertices of a path with that value, both ends included and none twice; empty if there is none
 */
public record Route(double value, List<VertexId> path) {
    /** Copies the path. */
    public Route {
        path = List.copyOf(path);
    }
}
