package org.layph.internal.state;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Traits;
import org.layph.program.Program;

/** A program as a file has it: one that is built in with its parameters, and any other by its name alone. */
public record SavedProgram(String name, @Nullable Program builtIn) {
    public static SavedProgram of(Program program) {
        return new SavedProgram(program.name(), Traits.isBuiltIn(program) ? program : null);
    }

    void write(StateOutput output) throws IOException {
        output.flag(builtIn != null);
        if (builtIn != null) {
            BuiltInCodec.write(builtIn, output);
        } else {
            output.text(name);
        }
    }

    static SavedProgram read(StateInput input) throws IOException {
        return input.flag() ? of(BuiltInCodec.read(input)) : new SavedProgram(input.text(), null);
    }
}
