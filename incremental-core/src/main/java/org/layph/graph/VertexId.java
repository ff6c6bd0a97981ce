package org.layph.graph;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a vertex is called: any 64-bit integer, or a name.
 *
 * <p>Text that spells an integer the way {@link Long#toString(long)} does is that integer, so {@code of("7")} equals
 * {@code of(7)}. Any other text, such as {@code "007"}, is a name. Numbers sort first, ascending, then names by
 * {@link String#compareTo}.
 */
public final class VertexId implements Comparable<VertexId>, Serializable {
    private static final long serialVersionUID = 1L;

    private final long number;
    private final @Nullable String name;

    private VertexId(long number, @Nullable String name) {
        this.number = number;
        this.name = name;
    }

    /** Returns the id that is this number. */
    public static VertexId of(long number) {
        return new VertexId(number, null);
    }

    /**
     * Returns the id that this text spells.
     *
     * @throws IllegalArgumentException if the text is empty
     */
    public static VertexId of(String text) {
        if (text.isEmpty()) {
            throw new IllegalArgumentException("a vertex name cannot be empty");
        }
        return spellsNumber(text) ? of(Long.parseLong(text)) : new VertexId(0, text);
    }

    private static boolean spellsNumber(String text) {
        boolean negative = text.charAt(0) == '-';
        int first = negative ? 1 : 0;
        String limit = Long.toString(negative ? Long.MIN_VALUE : Long.MAX_VALUE);
        if (first == text.length() || text.length() > limit.length()) {
            return false;
        }
        for (int i = first; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        if (text.charAt(first) == '0') {
            return text.length() == 1;
        }
        return text.length() < limit.length() || text.compareTo(limit) <= 0;
    }

    /** Returns whether this id is a number and not a name. */
    public boolean isNumber() {
        return name == null;
    }

    /**
     * Returns the number.
     *
     * @throws IllegalStateException if this id is a name
     */
    public long number() {
        if (name != null) {
            throw new IllegalStateException("vertex " + name + " has a name, not a number");
        }
        return number;
    }

    @Override
    public int compareTo(VertexId other) {
        if (name == null) {
            return other.name == null ? Long.compare(number, other.number) : -1;
        }
        return other.name == null ? 1 : name.compareTo(other.name);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof VertexId id && number == id.number && Objects.equals(name, id.name);
    }

    @Override
    public int hashCode() {
        return name == null ? Long.hashCode(number) : name.hashCode();
    }

    /** Returns the name, or the number in decimal. */
    @Override
    public String toString() {
        return name == null ? Long.toString(number) : name;
    }
}
