package org.layph.formats.internal.output;

import java.io.OutputStream;
import org.layph.graph.Update;
import org.layph.graph.Update.Kind;

/** Writes updates as lines. */
public final class UpdateWriter {
    private final TextOutput output;

    public UpdateWriter(OutputStream stream) {
        this.output = new TextOutput(stream);
    }

    public void write(Update update) {
        Kind kind = update.kind();
        char letter =
                switch (kind) {
                    case ADD_EDGE, ADD_VERTEX -> 'a';
                    case REMOVE_EDGE, REMOVE_VERTEX -> 'd';
                    case SET_EDGE -> 'u';
                    case SET_FEATURES -> 'f';
                };
        output.ascii(letter).ascii(' ').id(update.source());
        if (kind == Kind.ADD_EDGE || kind == Kind.REMOVE_EDGE || kind == Kind.SET_EDGE) {
            output.ascii(' ').id(update.target());
        }
        if (!Double.isNaN(update.weight()) && !(kind == Kind.ADD_EDGE && update.weight() == 1)) {
            output.ascii(' ').number(update.weight());
        }
        for (double feature : update.features()) {
            output.ascii(' ').number(feature);
        }
        output.ascii('\n');
    }

    public void commit() {
        output.text("commit\n");
    }

    public void flush() {
        output.flush();
    }
}
