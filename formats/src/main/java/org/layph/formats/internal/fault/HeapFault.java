package org.layph.formats.internal.fault;

/** A graph will not fit in the heap. Each public entry point restates this as a {@code HeapTooSmallException}. */
public final class HeapFault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    HeapFault(String message) {
        super(message);
    }
}
