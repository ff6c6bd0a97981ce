package org.layph.snapshots.internal.history;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Stores one value for each vertex that cannot vary, and the values of the others in groups of lanes. */
public final class LaneTable implements Histories {
    private final double[] constant;
    private final int[] mayVary;
    private final LaneGroup[] groups;
    /** For each group, the first snapshot after it. */
    private final int[] ends;

    /** Creates a table of groups that cover the snapshots in order. It needs none if no vertex may vary. */
    public LaneTable(double[] constant, int[] mayVary, LaneGroup[] groups) {
        this.constant = constant;
        this.mayVary = mayVary;
        this.groups = groups;
        ends = Arrays.stream(groups).mapToInt(LaneGroup::to).toArray();
    }

    @Override
    public double value(int vertex, int snapshot) {
        int position = Arrays.binarySearch(mayVary, vertex);
        return position < 0
                ? constant[vertex]
                : groups[Math.abs(Arrays.binarySearch(ends, snapshot) + 1)].value(position, snapshot);
    }

    @Override
    public void fill(int vertex, double[] history) {
        int position = Arrays.binarySearch(mayVary, vertex);
        if (position < 0) {
            Arrays.fill(history, constant[vertex]);
            return;
        }
        for (LaneGroup group : groups) {
            group.fill(position, history);
        }
    }

    @Override
    public int[] mayVary() {
        return mayVary;
    }

    @Override
    public int[] varying() {
        return IntStream.range(0, mayVary.length)
                .filter(this::varies)
                .map(position -> mayVary[position])
                .toArray();
    }

    private boolean varies(int position) {
        int group = 0;
        double first = groups[0].value(position, 0);
        while (group < groups.length && groups[group].hasOnly(position, first)) {
            group++;
        }
        return group < groups.length;
    }

    @Override
    public long bytes() {
        return 8L * constant.length
                + 4L * mayVary.length
                + Arrays.stream(groups).mapToLong(LaneGroup::bytes).sum();
    }
}
