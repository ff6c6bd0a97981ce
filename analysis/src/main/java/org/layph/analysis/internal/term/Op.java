package org.layph.analysis.internal.term;

/** What a term does with its arguments. Numbers are doubles: they may be infinite or NaN. */
public enum Op {
    CONSTANT,
    /** A variable that is a real number. */
    FINITE_VARIABLE,
    /** A variable that is a real number or an infinity. */
    EXTENDED_VARIABLE,
    ADD,
    NEGATE,
    MULTIPLY,
    DIVIDE,
    MIN,
    MAX,
    /** The second argument if the first holds, otherwise the third. */
    CHOOSE,
    /** The {@link PureFunction} that the term names. */
    CALL,
    /** An entry of a table. The arguments are the least and greatest entry (NaN if unknown), and then the key. */
    LOOKUP,
    TRUE,
    FALSE,
    NOT,
    AND,
    LESS,
    EQUAL,
    /** Equality in a claim, where a difference that rounding can explain is no counter-example. */
    SAME,
    /** Less or equal in a claim, where a difference that rounding can explain is no counter-example. */
    AT_MOST
}
