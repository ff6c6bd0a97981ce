package org.layph.analysis.internal.term;

/** The variables in which a program's functions are written. */
public final class Symbols {
    public static final Term FIRST = Term.finite("first");
    public static final Term SECOND = Term.finite("second");
    public static final Term VALUE = Term.finite("value");
    public static final Term MESSAGE = Term.finite("message");
    public static final Term WEIGHT = Term.finite("weight");
    public static final Term OUT_DEGREE = Term.finite("outDegree");
    public static final Term OUT_WEIGHT = Term.finite("outWeight");

    private Symbols() {}
}
