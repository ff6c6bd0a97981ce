package org.layph.shortcuts.internal.elimination;

/**
 * How much some quantities of a sum's subgraph change in all, at most, for each unit that a host sends. A proxy that is
 * newer than the gains has none.
 *
 * @param byProxy from the first proxy on; read only
 * @param largest the largest of them
 */
@SuppressWarnings("ArrayRecordComponent")
public record Gains(double[] byProxy, double largest) {
    static final Gains NONE = new Gains(new double[0], 0);

    static Gains of(double[] byProxy) {
        double largest = 0;
        for (double gain : byProxy) {
            largest = gain <= largest ? largest : gain;
        }
        return new Gains(byProxy, largest);
    }
}
