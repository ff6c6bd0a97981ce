package org.layph.program;

import java.util.Locale;
import java.util.Optional;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.algorithms.Derived;

/** Passes on to the base what every kind of program has. */
interface DerivedProgram<P extends Program> extends Program, Derived<P> {
    /** A saved state knows a user's program only by its name, so that name must tell it from its base. */
    @Override
    default String name() {
        Object innermost = base() instanceof Derived<?> derived ? derived.base() : base();
        return innermost instanceof BuiltIn
                ? base().name()
                : kind().name().toLowerCase(Locale.ROOT) + " " + base().name();
    }

    @Override
    default boolean ignoresDirection() {
        return base().ignoresDirection();
    }

    @Override
    default boolean followsEdgesBackwards() {
        return base().followsEdgesBackwards() != (kind() == Derived.Kind.REVERSED);
    }

    @Override
    default WeightRange weights() {
        return base().weights();
    }

    @Override
    default boolean valuesAreLabels() {
        return base().valuesAreLabels();
    }

    @Override
    default Optional<Policy> declaredPolicy() {
        return base().declaredPolicy();
    }
}
