package org.layph.internal;

/** Layph's own code, or the disk, failed within a batch that cannot be taken back, so the engine refuses all further use. */
public final class EngineDefect extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    public EngineDefect(long batch, Throwable cause) {
        super("a defect in Layph stopped batch " + batch + ": " + cause, cause);
    }

    public EngineDefect(String message, Throwable cause) {
        super(message, cause);
    }
}
