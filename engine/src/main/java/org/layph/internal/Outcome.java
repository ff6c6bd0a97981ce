package org.layph.internal;

import java.util.List;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.run.Stopwatch;
import org.layph.internal.auto.RunMode;
import org.layph.program.ProgramException;

/** The measurements of one batch, from which a {@code BatchReport} is made. */
public record Outcome(
        long batch,
        int updates,
        int absent,
        RunMode mode,
        Stopwatch clock,
        Effort effort,
        List<ProgramException> failures) {}
