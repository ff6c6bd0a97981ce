package org.layph.spark.internal.transport;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;

/** Serializes messages. Spark sees only byte arrays, so the user's choice of Spark serializer does not matter. */
public final class Wire {
    private static final ObjectInputFilter OWN_CLASSES =
            ObjectInputFilter.Config.createFilter("org.layph.**;java.lang.*;java.util.*;!*");

    private Wire() {}

    public static byte[] encode(Serializable message) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(message);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return bytes.toByteArray();
    }

    public static <T> T decode(byte[] bytes, Class<T> type) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            in.setObjectInputFilter(OWN_CLASSES);
            return type.cast(in.readObject());
        } catch (IOException | ClassNotFoundException | ClassCastException failure) {
            throw new IllegalStateException("damaged, or written by another version of Layph: " + failure, failure);
        }
    }
}
