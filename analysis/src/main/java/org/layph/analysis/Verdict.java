package org.layph.analysis;

/** The outcome of trying to prove a condition. */
public enum Verdict {
    /** It holds for all inputs. */
    PROVED,
    /** There is an input on which it fails. */
    REFUTED,
    /** Neither was shown: the code cannot be read, or the solver is missing or gave up. */
    UNKNOWN
}
