package org.layph.analysis.internal.bytecode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.layph.analysis.internal.term.Term;

/** The locals and the stack of one path through a method. As in the JVM, a long or double fills two slots. */
final class Frame {
    private static final int LARGEST_TERM = 2_000;

    private final Value[] locals;
    private final List<Value> stack;

    Frame(int localSlots) {
        this(new Value[localSlots], new ArrayList<>());
    }

    private Frame(Value[] locals, List<Value> stack) {
        this.locals = locals;
        this.stack = stack;
    }

    Frame copy() {
        return new Frame(locals.clone(), new ArrayList<>(stack));
    }

    Value local(int slot) {
        return locals[slot];
    }

    void store(int slot, Value value) {
        locals[slot] = bounded(value);
    }

    void push(Value value, int slots) {
        stack.addAll(Collections.nCopies(slots, bounded(value)));
    }

    void push(Term number, int slots) {
        push(new Value.Numeric(number), slots);
    }

    Value top() {
        return stack.get(stack.size() - 1);
    }

    Value pop(int slots) {
        Value top = top();
        stack.subList(stack.size() - slots, stack.size()).clear();
        return top;
    }

    /** Copies the top slots to a place that lies {@code depth} slots below them. */
    void duplicate(int slots, int depth) {
        int from = stack.size() - slots;
        stack.addAll(from - depth, List.copyOf(stack.subList(from, stack.size())));
    }

    /** Rejects a formula that is too large. Each reuse of a local can double the size, even in a short method. */
    static Value bounded(Value value) {
        if (value instanceof Value.Numeric numeric && numeric.term().size() > LARGEST_TERM) {
            throw new Unreadable("computes too large a formula");
        }
        return value;
    }
}
