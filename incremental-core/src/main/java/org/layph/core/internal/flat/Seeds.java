package org.layph.core.internal.flat;

/** The message that each vertex starts with. */
public interface Seeds {
    /** The vertex's initial message, or {@link #none()} if the vertex is dead. */
    double of(int vertex);

    /** The value that means "no message". */
    double none();

    /** The first vertex in the range whose seed is not {@link #none()}, or else the end of the range. */
    int nextSeeded(int from, int to);
}
