package org.layph.cli.internal.options;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.layph.formats.BadInputException;
import org.layph.formats.BatchSource;
import org.layph.formats.internal.graph.LookAlikes;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;

/** Batches that tell the user of the first name in them that only looks like one of the graph. */
final class NameCheck implements BatchSource {
    private final BatchSource batches;
    private final Monitor monitor;

    /** The names of the graph before the first batch; null once a notice has been given. */
    private @Nullable LookAlikes names;

    private NameCheck(BatchSource batches, LookAlikes names, Monitor monitor) {
        this.batches = batches;
        this.names = names;
        this.monitor = monitor;
    }

    static BatchSource of(BatchSource batches, Graph graph, Monitor monitor) {
        LookAlikes names = new LookAlikes(graph);
        return names.hasNames() ? new NameCheck(batches, names, monitor) : batches;
    }

    @Override
    public Optional<UpdateBatch> next() {
        Optional<UpdateBatch> batch = batches.next();
        List<Update> updates = batch.map(UpdateBatch::updates).orElse(List.of());
        for (int position = 0; names != null && position < updates.size(); position++) {
            Update update = updates.get(position);
            LookAlikes known = names;
            Optional<String> notice = known.resemblance(update.source()).or(() -> known.resemblance(update.target()));
            if (notice.isPresent()) {
                monitor.notice(name() + ":" + line(position) + ": " + notice.get());
                names = null;
            }
        }
        return batch;
    }

    @Override
    public long consumed() {
        return batches.consumed();
    }

    @Override
    public OptionalLong remaining() {
        return batches.remaining();
    }

    @Override
    public void skip(long updates) {
        batches.skip(updates);
    }

    @Override
    public String name() {
        return batches.name();
    }

    @Override
    public long line(int position) {
        return batches.line(position);
    }

    @Override
    public BadInputException blame(RejectedBatchException rejection) {
        return batches.blame(rejection);
    }

    @Override
    public UpdateBatch recover(RejectedBatchException rejection) {
        return batches.recover(rejection);
    }

    @Override
    public Map<String, String> notes() {
        return batches.notes();
    }

    @Override
    public void close() {
        batches.close();
    }
}
