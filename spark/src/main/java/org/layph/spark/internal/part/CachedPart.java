package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.Map;
import org.apache.spark.util.KnownSizeEstimation;
import org.jspecify.annotations.Nullable;

/**
 * What Spark caches for a part. The part is changed in place. That is safe because its edges and hosts depend only on
 * its checkpoint and the journal, so it reaches the requested version even if Spark loses it or runs a task twice.
 *
 * <p>The part itself is never serialized. A task that runs on another executor gets this object without the part.
 */
public final class CachedPart implements Serializable, KnownSizeEstimation {
    private static final long serialVersionUID = 1L;

    private final PartSettings setup;
    private final int number;
    private final String file;
    private final long checkpoint;
    private final long bytes;
    private final transient boolean isWhereItWasLoaded;
    private transient @Nullable Part kept;
    private transient boolean asked;

    public CachedPart(PartSettings setup, int number, String file, long checkpoint) {
        this.setup = setup;
        this.number = number;
        this.file = file;
        this.checkpoint = checkpoint;
        isWhereItWasLoaded = true;
        Part part = load();
        bytes = part.expectedBytes();
        kept = part;
    }

    /** Returns a precomputed size, since Spark would otherwise traverse all objects of the part to estimate one. */
    @Override
    public long estimatedSize() {
        return bytes;
    }

    public synchronized Reply answer(Envelope envelope) {
        if (!isWhereItWasLoaded && !envelope.anywhere()) {
            return new Reply(number, Reply.Status.MISPLACED, false, Map.of(), null);
        }
        Request<?> request = envelope.request();
        Part part = kept;
        if (part != null && part.version() > request.versionAfter(envelope.version())) {
            throw new IllegalStateException("this task is left over from an earlier batch");
        }
        // The part is taken out of the cache while it changes, so a task that dies leaves no half-applied batch.
        kept = null;
        asked &= part != null;
        part = part == null ? load() : part;
        for (long batch = part.version() + 1; batch <= envelope.version(); batch++) {
            part.replay(batch, JournalEntry.read(setup.storage(), batch).steps().get(number));
        }
        if (request.needsQueries()) {
            if (!part.takeLabels(envelope.labels())) {
                kept = part;
                return new Reply(number, Reply.Status.NEEDS_LABELS, false, Map.of(), new ListIds().answer(part));
            }
            part.follow(envelope.plan());
        }
        Serializable answer = request.answer(part);
        kept = part;
        boolean loaded = !asked;
        asked = true;
        return new Reply(number, Reply.Status.ANSWERED, loaded, part.failures(), answer);
    }

    private Part load() {
        return new Part(setup, number, PartFile.read(setup.storage(), file), checkpoint);
    }
}
