package org.layph.internal;

/** Layph's own code failed within a batch. Results may be half updated, so the engine refuses all further use. */
public final class EngineDefect extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    EngineDefect(long batch, Throwable cause) {
        super("a defect in Layph stopped batch " + batch + ": " + cause, cause);
    }
}
