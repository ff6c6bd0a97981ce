package org.layph.spark.internal.transport;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.layph.graph.VertexId;

/** Reads and writes vertex ids in binary files. */
public final class IdStreams {
    private static final int NUMBER = 0;

    private IdStreams() {}

    /** Writes an id. A name is written as UTF-16, since UTF-8 would corrupt an unpaired surrogate. */
    public static void write(DataOutputStream out, VertexId id) throws IOException {
        if (id.isNumber()) {
            out.writeInt(NUMBER);
            out.writeLong(id.number());
        } else {
            out.writeInt(id.toString().length());
            out.writeChars(id.toString());
        }
    }

    public static VertexId read(DataInputStream in) throws IOException {
        int length = in.readInt();
        if (length == NUMBER) {
            return VertexId.of(in.readLong());
        }
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < length; i++) {
            name.append(in.readChar());
        }
        return VertexId.of(name.toString());
    }
}
