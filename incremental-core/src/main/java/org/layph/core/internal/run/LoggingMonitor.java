package org.layph.core.internal.run;

import org.layph.graph.Monitor;

/** The default monitor. It logs notices at DEBUG, so that an application that embeds Layph prints nothing unasked. */
public final class LoggingMonitor implements Monitor {
    public static final Monitor INSTANCE = new LoggingMonitor();

    private LoggingMonitor() {}

    /** Looks up the logger for each notice, since notices are rare and starting the logging system takes time. */
    @Override
    public void notice(String message) {
        System.getLogger("org.layph").log(System.Logger.Level.DEBUG, message);
    }
}
