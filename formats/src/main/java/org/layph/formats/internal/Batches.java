package org.layph.formats.internal;

import java.util.Optional;
import java.util.OptionalLong;
import org.layph.graph.UpdateBatch;

/** What stands behind a public {@code BatchSource}, whose methods of the same names these are. */
public interface Batches extends AutoCloseable {
    Optional<UpdateBatch> next();

    long consumed();

    default OptionalLong remaining() {
        return OptionalLong.empty();
    }

    void skip(long updates);

    String name();

    long line(int position);

    @Override
    void close();
}
