package org.layph.service.internal.live;

import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** The events that wait for one client. A batch only adds to them, and the client's own thread sends them. */
public final class Subscriber {
    private static final long HEARTBEAT_SECONDS = 2;
    private static final byte[] HEARTBEAT = ":\n\n".getBytes(StandardCharsets.UTF_8);

    private final long firstBatch;
    private final Runnable disconnect;
    private final BlockingQueue<ChangeEvent> events = new LinkedBlockingQueue<>();
    private final AtomicLong waitingChanges = new AtomicLong();
    private volatile String ending = "";

    Subscriber(long firstBatch, Runnable disconnect) {
        this.firstBatch = firstBatch;
        this.disconnect = disconnect;
    }

    /** The batch of the first event. */
    public long firstBatch() {
        return firstBatch;
    }

    /** Returns false, and cuts the connection, if the client is too far behind. One that has no backlog takes any event. */
    boolean offer(ChangeEvent event) {
        if (events.size() >= ServiceLimits.WAITING_EVENTS || waitingChanges.get() > ServiceLimits.WAITING_CHANGES) {
            events.clear();
            end("too slow");
            disconnect.run();
            return false;
        }
        waitingChanges.addAndGet(event.size());
        events.add(event);
        return true;
    }

    void end(String reason) {
        ending = reason;
        events.add(ChangeEvent.END);
    }

    /** Sends events until there will be no more. Comments are sent in a pause, since only a write shows that a client has gone. */
    public void sendTo(OutputStream stream) throws IOException {
        try {
            while (true) {
                ChangeEvent next = events.poll(HEARTBEAT_SECONDS, TimeUnit.SECONDS);
                if (next == null) {
                    stream.write(HEARTBEAT);
                } else if (!next.equals(ChangeEvent.END)) {
                    waitingChanges.addAndGet(-next.size());
                    stream.write(next.text());
                } else {
                    stream.write(("event: end\ndata: " + new JsonPrimitive(ending) + "\n\n")
                            .getBytes(StandardCharsets.UTF_8));
                    return;
                }
                if (events.isEmpty()) {
                    stream.flush();
                }
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }
}
