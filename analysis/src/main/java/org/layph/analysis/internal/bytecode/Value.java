package org.layph.analysis.internal.bytecode;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.term.PureFunction;
import org.layph.analysis.internal.term.Term;
import org.objectweb.asm.Handle;

/** What a local variable or a slot of the stack holds while a method runs on symbols. */
sealed interface Value {
    /** A number or boolean of any type, boxed or not. */
    record Numeric(Term term) implements Value {}

    /** A boxed number from a map, which is null unless {@code present} holds. */
    record Entry(Term term, Term present) implements Value {}

    /** A concrete object, or null, that is known while the program is read. */
    record Known(@Nullable Object object) implements Value {}

    /** The edge that generate is given. */
    record TheEdge() implements Value {}

    /** A vertex, by its role: sender, receiver or vertex. */
    record End(String role) implements Value {}

    /** The id of an {@link End}. */
    record Id(Term symbol) implements Value {}

    /** A lambda or method reference, with the name of its interface's method and what it has captured. */
    record Closure(String method, Handle implementation, Class<?> host, List<Value> captured) implements Value {}

    static Value of(@Nullable Object object) {
        if (object instanceof Long number && Math.abs(number.doubleValue()) >= PureFunction.EXACT) {
            throw new Unreadable("uses the integer " + number + ", which no double holds exactly");
        }
        if (object instanceof Boolean truth) {
            return new Numeric(Term.of(truth).asFlag());
        }
        if (object instanceof Character character) {
            return new Numeric(Term.of(character.charValue()));
        }
        return isBoxedNumber(object)
                ? new Numeric(Term.of(((Number) requireNonNull(object)).doubleValue()))
                : new Known(object);
    }

    static boolean isBoxedNumber(@Nullable Object object) {
        return object instanceof Double
                || object instanceof Float
                || object instanceof Long
                || object instanceof Integer
                || object instanceof Short
                || object instanceof Byte;
    }

    /** Returns a value that is {@code ifSo} where the condition holds, and {@code otherwise} elsewhere. */
    static Value merge(Term condition, Value ifSo, Value otherwise) {
        if (ifSo instanceof Numeric first && otherwise instanceof Numeric second) {
            return new Numeric(condition.choose(first.term(), second.term()));
        }
        if (ifSo instanceof Known first && otherwise instanceof Known second && first.isSameAs(second)) {
            return ifSo;
        }
        throw new Unreadable("chooses between objects");
    }

    default boolean isSameAs(Value other) {
        if (this instanceof Known first && other instanceof Known second) {
            return first.object() == second.object();
        }
        throw new Unreadable("compares objects by identity");
    }

    default Term number() {
        if (this instanceof Entry entry) {
            return entry.term();
        }
        if (this instanceof Numeric numeric) {
            return numeric.term();
        }
        throw new Unreadable("uses an object as a number");
    }

    default Term isNull() {
        return this instanceof Entry entry
                ? entry.present().not()
                : Term.of(this instanceof Known known && known.object() == null);
    }

    default Object instance() {
        if (this instanceof Known known && known.object() != null) {
            return known.object();
        }
        throw new Unreadable("uses an object that is null or not known in advance");
    }
}
