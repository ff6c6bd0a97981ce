package org.layph.snapshots.internal.history;

/** Records a group of lanes by places, where a run of consecutive places with the same history shares one chain. */
public final class RunHistories {
    private final LaneEntries entries;
    private final long[] open;
    private final int[] heads;

    /** The array has each place's lanes that have no value yet, and is kept current here. */
    public RunHistories(int firstLane, long[] open) {
        this.open = open;
        entries = new LaneEntries(firstLane);
        heads = new int[open.length];
    }

    /** Sets the value for the following calls of {@link #add}. */
    public void nextValue(double next) {
        entries.nextValue(next);
    }

    /** Gives the value to some open lanes of the run that starts at the place. Returns its end, which is at most the limit. */
    public int add(int place, int limit, long lanes) {
        int before = heads[place];
        int head = entries.prepend(lanes, before);
        long stillOpen = open[place] ^ lanes;
        int end = place;
        do {
            heads[end] = head;
            open[end++] = stillOpen;
        } while (end != limit && heads[end] == before);
        return end;
    }

    /** Gives each vertex the history of its place, with its offset added to each value. Open lanes get {@code none}. */
    public LaneGroup toGroup(int from, int to, int[] places, double[] offsets, double none) {
        int[] chains = new int[places.length];
        double[] lastValues = new double[places.length];
        for (int vertex = 0; vertex < places.length; vertex++) {
            int head = heads[places[vertex]];
            boolean complete = head != Chains.END && open[places[vertex]] == 0;
            lastValues[vertex] = complete ? entries.value(head) + offsets[vertex] : none;
            chains[vertex] = complete ? entries.rest(head) : head;
        }
        return new LaneGroup(entries, from, to, chains, lastValues, offsets);
    }
}
