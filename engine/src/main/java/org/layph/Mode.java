package org.layph;

/** How results are brought up to date. Every mode gives the same results, up to rounding and the tolerance. */
public enum Mode {
    /** Flat at first, and then whichever of the others is measured to cost least. */
    AUTO,
    /** Incrementally, iterating only on the upper layer. A program that cannot be layered runs flat. */
    LAYERED,
    /** Incrementally, on the graph itself. */
    FLAT,
    /** From scratch after every batch. */
    RESTART
}
