package org.layph.analysis;

import org.layph.analysis.internal.Planner;
import org.layph.program.Program;
import org.layph.program.ProgramException;

/** Shows what Z3 proves of a program. An engine does the same on its own, so this is only for looking. */
public final class Analysis {
    private Analysis() {}

    /**
     * Proves what it can of the program, even a built-in one. Code that cannot be read, a time-out or a platform without
     * Z3 is no error: the conditions are then {@link Verdict#UNKNOWN}. Any thread may call this.
     *
     * @throws ProgramException if the program declares a policy that the proof refutes
     */
    public static Explanation explain(Program program) {
        return Planner.explain(program);
    }
}
