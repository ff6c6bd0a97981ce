package org.layph.internal.routes;

/** One program's routes as a reader finds them. */
public interface RouteSource {
    RouteAnswers answers();

    /** The number of levels, which is 0 if searches run on the graph itself. */
    int levels();

    long bytes();
}
