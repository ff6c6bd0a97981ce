package org.layph.formats;

/** A graph will not fit in the Java heap. The message is one line that says what {@code -Xmx} to set. */
public final class HeapTooSmallException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Takes the whole message. */
    public HeapTooSmallException(String message) {
        super(message);
    }
}
