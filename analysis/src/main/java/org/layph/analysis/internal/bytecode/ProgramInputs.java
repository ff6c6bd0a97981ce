package org.layph.analysis.internal.bytecode;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.term.Term;
import org.layph.core.internal.plan.Traits;
import org.layph.graph.VertexId;

/**
 * Makes symbols for what a function reads besides its numeric arguments: the edge, vertices, ids and tables. The
 * objects themselves stay out of the formula, so that programs which differ only in those objects share one proof.
 */
final class ProgramInputs {
    private final List<VertexId> ids = new ArrayList<>();
    private final List<Identity> tables = new ArrayList<>();
    private int lookups;
    private boolean weight;
    private boolean degree;
    private boolean ends;

    private record Identity(Object object) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Identity identity && identity.object == object;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(object);
        }
    }

    Traits.Reads reads() {
        return new Traits.Reads(weight, degree, ends);
    }

    /** Returns a key that is equal for two readings only if their symbols stand for the same objects. */
    Object meaning() {
        return List.of(List.copyOf(ids), List.copyOf(tables));
    }

    /** The result of a call on an edge, vertex, id or collection, or else nothing. Argument 0 is the receiver. */
    Optional<Value> call(String name, List<Value> arguments, Class<?> caller) {
        Value receiver = arguments.get(0);
        if (receiver instanceof Value.TheEdge) {
            return Optional.ofNullable(ofEdge(name));
        }
        if (receiver instanceof Value.End end) {
            return Optional.ofNullable(ofVertex(end.role(), name, arguments));
        }
        if (receiver instanceof Value.Id
                || (receiver instanceof Value.Known known && known.object() instanceof VertexId)) {
            return Optional.ofNullable(ofId(name, arguments));
        }
        if (receiver instanceof Value.Known
                && ClassFiles.isPlatform(receiver.instance().getClass())) {
            return Optional.ofNullable(ofCollection(receiver.instance(), name, arguments, caller));
        }
        return Optional.empty();
    }

    private @Nullable Value ofEdge(String name) {
        weight |= name.equals("weight");
        degree |= name.equals("outDegree") || name.equals("outWeight");
        ends |= name.equals("sender") || name.equals("receiver");
        return switch (name) {
            case "weight", "outDegree", "outWeight" -> new Value.Numeric(Term.finite(name));
            case "sender", "receiver" -> new Value.End(name);
            default -> null;
        };
    }

    private @Nullable Value ofVertex(String role, String name, List<Value> arguments) {
        Term id = Term.finite(role + ".id");
        return switch (name) {
            case "id" -> new Value.Id(id);
            case "is" ->
                new Value.Numeric(id.equalTo(symbolOf(arguments.get(1))).asFlag());
            case "label" -> new Value.Numeric(Term.finite(role + ".label"));
            default -> null;
        };
    }

    private @Nullable Value ofId(String name, List<Value> arguments) {
        Value id = arguments.get(0);
        return switch (name) {
            case "equals" ->
                new Value.Numeric(
                        symbolOf(id).equalTo(symbolOf(arguments.get(1))).asFlag());
            case "number" -> new Value.Numeric(Term.lookup("number", Long.MIN_VALUE, 0x1p63, symbolOf(id)));
            case "isNumber" ->
                new Value.Numeric(
                        holds(Term.lookup("isNumber", 0, 1, symbolOf(id))).asFlag());
            default -> null;
        };
    }

    private Term symbolOf(Value id) {
        if (id instanceof Value.Id symbolic) {
            return symbolic.symbol();
        }
        if (!(id.instance() instanceof VertexId known)) {
            throw new Unreadable("compares a vertex id with something else");
        }
        if (!ids.contains(known)) {
            ids.add(known);
        }
        return Term.finite("id#" + (ids.indexOf(known) + 1));
    }

    private @Nullable Value ofCollection(Object table, String name, List<Value> arguments, Class<?> caller) {
        boolean membership = (table instanceof Map<?, ?> && name.equals("containsKey"))
                || (table instanceof Collection<?> && name.equals("contains"));
        if (membership) {
            return new Value.Numeric(holds(lookup(table, List.of(0, 1), arguments.get(1), caller))
                    .asFlag());
        }
        if (table instanceof List<?> list && name.equals("get")) {
            return new Value.Numeric(lookup(table, list, arguments.get(1), caller));
        }
        if (table instanceof Map<?, ?> map && (name.equals("get") || name.equals("getOrDefault"))) {
            Term present = holds(lookup(table, List.of(0, 1), arguments.get(1), caller));
            Term entry = lookup(table, map.values(), arguments.get(1), caller);
            return name.equals("get")
                    ? new Value.Entry(entry, present)
                    : new Value.Numeric(present.choose(entry, arguments.get(2).number()));
        }
        return null;
    }

    /** Returns an element of a known array: its value for a constant index, and otherwise a lookup. */
    Value element(Object array, Value index, Class<?> caller) {
        int length = Array.getLength(array);
        Term position = index.number();
        if (position.isConstant() && position.constant() >= 0 && position.constant() < length) {
            return Value.of(Array.get(array, (int) position.constant()));
        }
        Iterable<Object> entries = () ->
                IntStream.range(0, length).mapToObj(i -> Array.get(array, i)).iterator();
        Term entry = lookup(array, entries, index, caller);
        return new Value.Numeric(array instanceof boolean[] ? holds(entry).asFlag() : entry);
    }

    /** Makes the term for a lookup. Each lookup gets its own symbol, since keys of two types may give equal terms. */
    private Term lookup(Object table, Iterable<?> entries, Value key, Class<?> caller) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (Object entry : entries) {
            if (!(Value.of(entry) instanceof Value.Numeric numeric)) {
                throw new Unreadable("looks up something that is not a number");
            }
            least = Math.min(least, numeric.term().constant());
            greatest = Math.max(greatest, numeric.term().constant());
        }
        tables.add(new Identity(table));
        tables.add(new Identity(caller));
        Term symbol = Term.ZERO;
        if (key instanceof Value.Known) {
            tables.add(new Identity(key.instance()));
        } else {
            symbol = key instanceof Value.Id id ? id.symbol() : key.number();
        }
        lookups++;
        boolean empty = least > greatest;
        return Term.lookup("table#" + lookups, empty ? 0 : least, empty ? 0 : greatest, symbol);
    }

    private static Term holds(Term flag) {
        return flag.greaterThan(Term.ZERO);
    }
}
