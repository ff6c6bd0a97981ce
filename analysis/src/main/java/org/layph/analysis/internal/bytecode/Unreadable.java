package org.layph.analysis.internal.bytecode;

/** Reports code that cannot be turned into a formula. The message is a predicate, such as "has a loop". */
final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean located;

    Unreadable(String cause) {
        this(cause, false);
    }

    private Unreadable(String cause, boolean located) {
        super(cause, null, false, false);
        this.located = located;
    }

    /** Adds the place in the source, unless a deeper call has done so. */
    Unreadable at(String place) {
        return located ? this : new Unreadable(getMessage() + " (" + place + ")", true);
    }
}
