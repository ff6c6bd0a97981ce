package org.layph.program;

import org.layph.core.internal.algorithms.Derived;
import org.layph.core.internal.algorithms.Parameters;

/** A vertex program that follows the edges the other way. */
record Reversed(VertexProgram base) implements DerivedVertexProgram {
    @Override
    public Derived.Kind kind() {
        return Derived.Kind.REVERSED;
    }

    @Override
    public Parameters parameters(Parameters ofBase) {
        return ofBase.with("reversed " + ofBase.name(), ofBase.sources());
    }
}
