package org.layph.analysis.internal.source;

import java.io.IOException;

/** A source file that gives no program. The message is for the user, and names the file, the line if any, and the cause. */
public final class SourceException extends IOException {
    private static final long serialVersionUID = 1L;

    SourceException(String message) {
        super(message);
    }

    SourceException(String message, Throwable cause) {
        super(message, cause);
    }
}
