package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.Map;
import org.apache.spark.util.KnownSizeEstimation;
import org.jspecify.annotations.Nullable;

/** What Spark caches for a part. The part is changed in place, which is safe because its edges and hosts are a function of
 * its checkpoint and the journal: whatever Spark loses, evicts or runs twice, the part gets back to the version asked for.
 *
 * <p>The part itself is never serialized. A task that Spark starts on another executor gets this object without it. */
public final class CachedPart implements Serializable, KnownSizeEstimation {
    private static final long serialVersionUID = 1L;

    private final PartSettings setup;
    private final int number;
    private final String file;
    private final long checkpoint;
    private final long bytes;
    private final transient boolean atHome;
    private transient @Nullable Part kept;
    private transient boolean asked;

    public CachedPart(PartSettings setup, int number, String file, long checkpoint) {
        this.setup = setup;
        this.number = number;
        this.file = file;
        this.checkpoint = checkpoint;
        atHome = true;
        Part part = load();
        bytes = part.expectedBytes();
        kept = part;
    }

    /** Spark would otherwise walk through all objects of the part. */
    @Override
    public long estimatedSize() {
        return bytes;
    }

    public synchronized Reply answer(Envelope envelope) {
        if (!atHome && !envelope.anywhere()) {
            return new Reply(number, Reply.Status.MISPLACED, false, Map.of(), null);
        }
        Request<?> request = envelope.request();
        Part part = kept;
        if (part != null && part.version() > request.versionAfter(envelope.version())) {
            throw new IllegalStateException("this task is left over from an earlier batch");
        }
        // A task that dies half way must not leave half a batch behind.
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
