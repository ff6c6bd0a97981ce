package org.layph.spark.internal.transport;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layph.graph.VertexId;

/** A list of vertex ids, stored in arrays rather than as one object for each id. */
public final class IdList implements Serializable {
    private static final long serialVersionUID = 1L;

    private long[] keys = {};
    private @Nullable String @Nullable [] names;
    private int size;

    /** Returns a numeric id itself, or the hash of a name. Hashes may collide, so a key only places a vertex. */
    public static long keyOf(VertexId id) {
        if (id.isNumber()) {
            return id.number();
        }
        String name = id.toString();
        long hash = name.length();
        for (int i = 0; i < name.length(); i++) {
            hash = HashCommon.murmurHash3(hash + name.charAt(i));
        }
        return hash;
    }

    public void add(VertexId id) {
        add(keyOf(id), id.isNumber() ? null : id.toString());
    }

    public void addFrom(IdList other, int index) {
        add(other.keys[index], other.name(index));
    }

    private void add(long key, @Nullable String name) {
        keys = LongArrays.grow(keys, size + 1);
        keys[size] = key;
        if (name != null) {
            names = names == null ? new String[keys.length] : ObjectArrays.grow(names, size + 1);
            names[size] = name;
        }
        size++;
    }

    public int size() {
        return size;
    }

    public long key(int index) {
        return keys[index];
    }

    public VertexId get(int index) {
        String name = name(index);
        return name == null ? VertexId.of(keys[index]) : VertexId.of(name);
    }

    private @Nullable String name(int index) {
        return names == null || index >= names.length ? null : names[index];
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        keys = LongArrays.trim(keys, size);
        out.defaultWriteObject();
    }

    public Stream<VertexId> stream() {
        return IntStream.range(0, size).mapToObj(this::get);
    }
}
