package org.layph.core.internal.plan;

import java.util.OptionalDouble;
import org.layph.program.VertexProgram;

/**
 * What a proof has shown about how a minimum or maximum starts. The kernels take seeds from the initial messages alone,
 * and know only the declared "no message", so a program that is written otherwise is restated for them.
 *
 * @param sentinel a finite number that the program uses for "no path" without declaring it
 * @param fromValues whether a vertex that starts with a better value than message sends that value
 */
public record Seeding(OptionalDouble sentinel, boolean fromValues) {
    /** The seeds are the initial messages, and there is no sentinel. */
    public static final Seeding PLAIN = new Seeding(OptionalDouble.empty(), false);

    /** Returns a program with the same results, whose seeds are its initial messages. */
    public VertexProgram restate(VertexProgram program) {
        return equals(PLAIN) ? program : new Restated(program, sentinel.orElse(Double.NaN), fromValues);
    }
}
