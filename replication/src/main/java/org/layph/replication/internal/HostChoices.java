package org.layph.replication.internal;

import org.layph.layering.internal.HostChoice;
import org.layph.replication.Replication;

/** Finds the strategy that a {@link Replication} names. */
public final class HostChoices {
    private HostChoices() {}

    public static HostChoice of(Replication replication) {
        if (replication.equals(Replication.COVER)) {
            return new GreedyCover();
        }
        String text = replication.toString();
        return new ThresholdRule(
                replication.equals(Replication.NONE)
                        ? Integer.MAX_VALUE
                        : Integer.parseInt(text.substring(text.indexOf(':') + 1)));
    }
}
