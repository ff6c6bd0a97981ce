package org.layph.cli.internal.output;

import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.Words;

/** Counts the updates of a stream that deleted something absent, to warn of them once. */
public final class AbsentDeletions {
    private long count;
    private long firstBatch;

    public void add(long batch, int absent) {
        firstBatch = count == 0 ? batch : firstBatch;
        count += absent;
    }

    public void warn(String stream, Terminal terminal) {
        if (count > 0) {
            terminal.warn(stream + ": " + Words.count(count, "deletion")
                    + " of something absent changed nothing, first in batch " + firstBatch
                    + "; --strict makes that an error");
        }
    }
}
