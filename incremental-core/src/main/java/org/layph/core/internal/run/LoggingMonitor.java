package org.layph.core.internal.run;

import org.layph.graph.Monitor;

/** The monitor of a user who has set none. It logs notices at DEBUG, so that an embedding program prints nothing unasked. */
public final class LoggingMonitor implements Monitor {
    public static final Monitor INSTANCE = new LoggingMonitor();

    private LoggingMonitor() {}

    /** The logger is looked up for each notice, since they are rare and starting the logging system takes time. */
    @Override
    public void notice(String message) {
        System.getLogger("org.layph").log(System.Logger.Level.DEBUG, message);
    }
}
