package org.layph.internal.journal;

import java.time.Duration;

/** How far the journal is ahead of its last checkpoint. The public {@code JournalStatus} describes each figure. */
public record JournalLag(
        long batches, long bytes, long checkpoints, long failedCheckpoints, Duration lastCheckpointTime) {}
