package org.layph.analysis.internal.source;

import java.io.IOException;

/** Reports a source file that gives no program. The message tells the user the file, any line, and the cause. */
public final class SourceException extends IOException {
    private static final long serialVersionUID = 1L;

    SourceException(String message) {
        super(message);
    }

    SourceException(String message, Throwable cause) {
        super(message, cause);
    }
}
