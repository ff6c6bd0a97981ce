package org.layph.shortcuts.internal.elimination;

/**
 * For each proxy of a sum's subgraph, a bound on the total change of some quantities, such as the internal values, for
 * each unit that the proxy's host sends. A proxy added after the gains were computed has no gain.
 *
 * @param byProxy the gains, with the first proxy at index 0; read only
 * @param largest the largest gain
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
