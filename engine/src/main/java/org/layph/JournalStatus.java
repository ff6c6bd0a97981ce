package org.layph;

import java.time.Duration;
import org.layph.internal.journal.JournalLag;

/** How far the journal of a {@link StateFolder} is ahead of its last checkpoint, at one moment. */
public final class JournalStatus {
    private final JournalLag lag;

    JournalStatus(JournalLag lag) {
        this.lag = lag;
    }

    /** Returns the number of batches that a restart would replay. */
    public long batches() {
        return lag.batches();
    }

    /** Returns the size of the records since the last checkpoint. */
    public long bytes() {
        return lag.bytes();
    }

    /** Returns the number of checkpoints written since the engine was built. */
    public long checkpoints() {
        return lag.checkpoints();
    }

    /** Returns the number of checkpoints that have failed since the engine was built. */
    public long failedCheckpoints() {
        return lag.failedCheckpoints();
    }

    /** Returns the time of copying and writing the last checkpoint; zero before the first. */
    public Duration lastCheckpointTime() {
        return lag.lastCheckpointTime();
    }

    @Override
    public String toString() {
        return batches() + " batches in " + bytes() + " bytes since the last checkpoint";
    }
}
