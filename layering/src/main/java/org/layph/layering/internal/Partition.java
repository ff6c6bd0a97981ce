package org.layph.layering.internal;

import java.util.Arrays;

/**
 * A region of a graph, divided into communities.
 *
 * @param region its vertices, ascending
 * @param communityOf for every vertex of the graph its community, or {@link Louvain#OUTSIDE}
 * @param count the number of communities
 */
@SuppressWarnings("ArrayRecordComponent")
public record Partition(int[] region, int[] communityOf, int count) {
    /** Numbers the communities from zero, in place, in order of their first vertex. */
    static Partition renumbered(int[] region, int[] communityOf) {
        int[] numbers = new int[communityOf.length];
        int count = 0;
        for (int vertex : region) {
            if (numbers[communityOf[vertex]] == 0) {
                numbers[communityOf[vertex]] = ++count;
            }
            communityOf[vertex] = numbers[communityOf[vertex]] - 1;
        }
        return new Partition(region, communityOf, count);
    }

    /** The vertices of each community, ascending. */
    public int[][] members() {
        int[] sizes = sizes();
        int[][] members = new int[count][];
        Arrays.setAll(members, community -> new int[sizes[community]]);
        for (int i = region.length - 1; i >= 0; i--) {
            int community = communityOf[region[i]];
            if (community != Louvain.OUTSIDE) {
                members[community][--sizes[community]] = region[i];
            }
        }
        return members;
    }

    private int[] sizes() {
        int[] sizes = new int[count];
        for (int vertex : region) {
            if (communityOf[vertex] != Louvain.OUTSIDE) {
                sizes[communityOf[vertex]]++;
            }
        }
        return sizes;
    }

    /**
     * Merges small communities, in place, since a task for each tiny subgraph would cost more than its work. Merging
     * adds no entries, because elimination never joins vertices that are not connected.
     */
    Partition withSmallOnesPooled(int cap) {
        int[] sizes = sizes();
        int[] pooled = new int[count];
        int pool = Louvain.OUTSIDE;
        int poolSize = 0;
        for (int community = 0; community < count; community++) {
            pooled[community] = community;
            if (sizes[community] <= cap / 16) {
                if (pool == Louvain.OUTSIDE || poolSize + sizes[community] > cap / 4) {
                    pool = community;
                    poolSize = 0;
                }
                pooled[community] = pool;
                poolSize += sizes[community];
            }
        }
        for (int vertex : region) {
            communityOf[vertex] = pooled[communityOf[vertex]];
        }
        return renumbered(region, communityOf);
    }
}
