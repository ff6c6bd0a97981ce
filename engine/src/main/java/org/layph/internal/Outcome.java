package org.layph.internal;

import java.util.List;
import org.layph.BatchReport;
import org.layph.Mode;
import org.layph.core.internal.plan.Effort;
import org.layph.program.ProgramException;

/** The facts behind a {@link BatchReport}. */
public record Outcome(
        long batch,
        int updates,
        int absent,
        Mode mode,
        Stopwatch clock,
        Effort effort,
        List<ProgramException> failures) {}
