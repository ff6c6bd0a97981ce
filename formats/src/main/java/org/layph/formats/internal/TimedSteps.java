package org.layph.formats.internal;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.text.Input;
import org.layph.graph.Monitor;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;

/**
 * Ends a batch a fixed time after its first update arrived. A read from a pipe cannot time out, so a thread of its own
 * parses ahead. It passes on whole updates only: half a line or half a compressed block waits there for its rest.
 *
 * <p>A batch whose time is up still takes what has arrived by then, and nothing later. So batches grow when the engine
 * falls behind, and a stream without pauses cannot keep one open.
 */
final class TimedSteps implements UpdateSteps {
    private static final int MOST_AHEAD = 1 << 16;

    private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>(MOST_AHEAD);
    private final UpdateSteps parsed;
    private final Monitor monitor;
    private final long waitNanos;
    private final Thread reader = new Thread(this::readAhead, "layph-updates");
    private boolean started;
    private boolean ended;
    private long line;
    private long firstArrival;

    /** How many more arrivals the batch may take; negative until its time is up. */
    private int overdue = -1;

    private sealed interface Arrival {}

    private record Parsed(UpdateParser.Step step, List<Update> updates, long line, long nanos) implements Arrival {}

    private record Notice(String message) implements Arrival {}

    private record Failure(Throwable cause) implements Arrival {}

    TimedSteps(Input input, Duration wait, ReadSettings settings) {
        monitor = settings.monitor();
        waitNanos = TimeUnit.NANOSECONDS.convert(wait);
        // A monitor is called on the thread that asked for the batch, so notices take the queue too.
        parsed = new ParsedSteps(input, settings.withMonitor(new Monitor() {
            @Override
            public void notice(String message) {
                pass(new Notice(message));
            }
        }));
        reader.setDaemon(true);
    }

    @Override
    public UpdateParser.Step step(UpdateBatch.Builder batch) {
        if (!started) {
            started = true;
            reader.start();
        }
        while (!ended) {
            Arrival arrival = await(batch.size() == 0);
            if (arrival == null) {
                return UpdateParser.Step.TIMEOUT;
            } else if (arrival instanceof Notice notice) {
                monitor.notice(notice.message());
            } else if (arrival instanceof Failure failure) {
                if (failure.cause() instanceof Error error) {
                    throw error;
                }
                throw (RuntimeException) failure.cause();
            } else if (arrival instanceof Parsed next) {
                firstArrival = batch.size() == 0 ? next.nanos() : firstArrival;
                next.updates().forEach(batch::add);
                line = next.line();
                ended = next.step() == UpdateParser.Step.END;
                return next.step();
            }
        }
        return UpdateParser.Step.END;
    }

    /** Returns null if the batch must end without another arrival. */
    private @Nullable Arrival await(boolean batchIsEmpty) {
        try {
            if (batchIsEmpty) {
                overdue = -1;
                return arrivals.take();
            }
            if (overdue < 0) {
                long left = waitNanos - (System.nanoTime() - firstArrival);
                if (left > 0) {
                    return arrivals.poll(left, TimeUnit.NANOSECONDS);
                }
                overdue = arrivals.size();
            }
            return overdue-- > 0 ? arrivals.remove() : null;
        } catch (InterruptedException interrupted) {
            throw cancelled();
        }
    }

    private void readAhead() {
        try {
            parseToTheEnd();
        } catch (CancellationException closed) {
            // No one waits for the rest.
        }
    }

    private void parseToTheEnd() {
        try (parsed) {
            UpdateParser.Step step;
            do {
                UpdateBatch.Builder one = UpdateBatch.builder();
                step = parsed.step(one);
                pass(new Parsed(step, one.build().updates(), parsed.line(), System.nanoTime()));
            } while (step != UpdateParser.Step.END);
        } catch (RuntimeException | Error failure) {
            pass(new Failure(failure));
        }
    }

    private void pass(Arrival arrival) {
        try {
            arrivals.put(arrival);
        } catch (InterruptedException interrupted) {
            throw cancelled();
        }
    }

    private static CancellationException cancelled() {
        Thread.currentThread().interrupt();
        return new CancellationException("cancelled by an interrupt");
    }

    @Override
    public long line() {
        return line;
    }

    /** The reading thread closes the input itself, since a decompressor cannot be closed during a read. */
    @Override
    public void close() {
        ended = true;
        if (started) {
            reader.interrupt();
            arrivals.clear();
        } else {
            parsed.close();
        }
    }
}
