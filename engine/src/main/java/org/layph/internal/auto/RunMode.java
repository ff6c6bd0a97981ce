package org.layph.internal.auto;

/** The modes as the engine knows them. Each has the name and the meaning of a constant of the public {@code Mode}. */
public enum RunMode {
    AUTO,
    LAYERED,
    FLAT,
    RESTART
}
