package org.layph;

/** The parts of a batch's time. Later versions may add phases. */
public enum Phase {
    /** Changing the graph. */
    GRAPH,
    /** Updating the layers and the shortcuts of touched subgraphs. */
    UPDATE,
    /** Sending revision messages from touched subgraphs to the upper layer. */
    UPLOAD,
    /** Iterating: on the upper layer, or without layers on the graph. */
    ITERATE,
    /** Passing the hosts' values down to the internal vertices. */
    ASSIGN,
    /** Building layers, or rebuilding those parts that have drifted. */
    LAYERING,
    /** Bringing the copy up to date that is read while the next batch runs. */
    PUBLISH
}
