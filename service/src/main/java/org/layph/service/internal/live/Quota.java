package org.layph.service.internal.live;

import java.io.IOException;
import java.util.concurrent.Semaphore;

/** Admits a number of requests of one kind at a time, and refuses any more at once. */
public final class Quota {
    private final int limit;
    private final String what;
    private final Semaphore free;

    /** The noun is in the plural. */
    public Quota(int limit, String what) {
        this.limit = limit;
        this.what = what;
        free = new Semaphore(limit);
    }

    /** The work of one request. */
    @FunctionalInterface
    public interface Admitted {
        void run() throws IOException;
    }

    public void admit(Admitted work) throws IOException {
        Refusal.require(free.tryAcquire(), Refusal.TOO_MANY, "there are already " + limit + " " + what);
        try {
            work.run();
        } finally {
            free.release();
        }
    }

    public int used() {
        return limit - free.availablePermits();
    }
}
