package org.layph;

/** How results are brought up to date. Every mode gives the same results, up to rounding and the tolerance. */
public enum Mode {
    /** Whichever of the others is measured to cost least, chosen again as batches come. */
    AUTO,
    /** Incrementally, iterating only on the upper layer. A program that cannot be layered runs flat. */
    LAYERED,
    /** Incrementally, on the graph itself. */
    FLAT,
    /** From scratch after every batch. */
    RESTART
}
