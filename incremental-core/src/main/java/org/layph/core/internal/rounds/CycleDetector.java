package org.layph.core.internal.rounds;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * Detects when a run from scratch returns to an earlier state, and so would repeat itself for ever. The detector uses
 * Brent's method on 64-bit fingerprints, so it saves only one earlier fingerprint.
 */
final class CycleDetector {
    private long values;
    private long sending;
    private long saved;
    private int savedRound = -1;

    void sent(int vertex, double oldValue, double value, double aggregate) {
        values += fingerprint(vertex, value) - fingerprint(vertex, oldValue);
        sending += fingerprint(~vertex, aggregate);
    }

    /** Ends a round, and returns the length of the cycle in rounds, or 0 if no cycle has been detected. */
    int endRound(int round) {
        long state = values + sending;
        sending = 0;
        if (savedRound >= 0 && state == saved) {
            return round - savedRound;
        }
        if (round > 2 * savedRound) {
            saved = state;
            savedRound = round;
        }
        return 0;
    }

    private static long fingerprint(int vertex, double number) {
        return HashCommon.murmurHash3(HashCommon.murmurHash3((long) vertex) + Double.doubleToLongBits(number));
    }
}
