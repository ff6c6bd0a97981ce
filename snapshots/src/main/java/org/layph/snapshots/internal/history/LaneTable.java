package org.layph.snapshots.internal.history;

import java.util.Arrays;

/** Stores each vertex's value on the intersection of the snapshots, and any better values in groups of lanes. */
public final class LaneTable implements Histories {
    private final double[] worst;
    private final int[] mayVary;
    private final int width;
    private final LaneGroup[] groups;

    /** Creates a table in which every group but the last has {@code width} lanes. */
    public LaneTable(double[] worst, int[] mayVary, int width, LaneGroup[] groups) {
        this.worst = worst;
        this.mayVary = mayVary;
        this.width = width;
        this.groups = groups;
    }

    @Override
    public double value(int vertex, int snapshot) {
        int position = Arrays.binarySearch(mayVary, vertex);
        return position < 0 ? worst[vertex] : groups[snapshot / width].value(position, snapshot, worst[vertex]);
    }

    @Override
    public void fill(int vertex, double[] history) {
        Arrays.fill(history, worst[vertex]);
        int position = Arrays.binarySearch(mayVary, vertex);
        for (int group = 0; position >= 0 && group < groups.length; group++) {
            groups[group].overwrite(position, history);
        }
    }

    @Override
    public int[] mayVary() {
        return mayVary;
    }

    @Override
    public long bytes() {
        return 8L * worst.length
                + 4L * mayVary.length
                + Arrays.stream(groups).mapToLong(LaneGroup::bytes).sum();
    }
}
