package org.layph.spark.internal.driver;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.layph.core.internal.plan.Aggregate;
import org.layph.formats.HeapTooSmallException;
import org.layph.spark.internal.part.Count;

/** Estimates from the parts' sizes whether the upper layer fits the driver, and how much one job may collect. */
final class DriverMemory {
    // These sizes include the spare capacity of growing lists and arrays.
    private static final int BYTES_PER_HOST = 90;
    private static final int BYTES_PER_HOST_AND_FAMILY = 110;
    private static final int BYTES_PER_HOST_AND_QUERY = 70;

    /** The bytes of a link in one direction. A minimum or maximum stores both directions. */
    private static final int BYTES_PER_LINK = 40;

    private static final int BYTES_PER_LABEL = 220;
    private static final int REPORTED_BYTES_PER_LINK = 16;
    private static final int REPORTED_BYTES_PER_HOST = 48;
    private static final int REPORTS_SHARE_OF_LIMIT = 16;

    /** A quarter of what spark.driver.maxResultSize allows by default. */
    private static final long LARGEST_JOB = 256 << 20;

    private final Map<Integer, Count.Sizes> sizes;
    private final long limit;
    private final boolean holdsLabels;

    DriverMemory(Map<Integer, Count.Sizes> sizes, long limit, boolean holdsLabels) {
        this.holdsLabels = holdsLabels;
        this.sizes = sizes;
        this.limit = limit;
    }

    long total(ToLongFunction<Count.Sizes> figure) {
        return sizes.values().stream().mapToLong(figure).sum();
    }

    /** Estimates the driver's memory for these queries. A host is counted once for each part that has it. */
    long bytes(List<Registration> queries) {
        long hosts = total(Count.Sizes::hosts);
        long bytes = hosts * (BYTES_PER_HOST + (long) BYTES_PER_HOST_AND_QUERY * queries.size());
        bytes += holdsLabels ? BYTES_PER_LABEL * (hosts + total(Count.Sizes::internal)) : 0;
        Set<Integer> counted = new HashSet<>();
        for (Registration query : queries) {
            if (counted.add(query.family())) {
                long links = total(part -> part.links().getOrDefault(query.family(), 0L));
                int directions = query.traits.aggregate() == Aggregate.SUM ? 1 : 2;
                bytes += hosts * BYTES_PER_HOST_AND_FAMILY + links * BYTES_PER_LINK * directions;
            }
        }
        return bytes;
    }

    void require(List<Registration> queries) {
        long bytes = bytes(queries);
        if (bytes > limit) {
            throw new HeapTooSmallException(String.format(
                    Locale.ROOT,
                    "the upper layer does not fit the driver: its %,d hosts and %,d edges%s need about %,d MB, and %,d MB"
                            + " are allowed; set spark.driver.memory (--driver-memory) to %dg or more",
                    total(Count.Sizes::hosts),
                    total(DriverMemory::links),
                    holdsLabels ? ", with the labels of all vertices," : "",
                    (bytes >> 20) + 1,
                    limit >> 20,
                    ((long) ((double) bytes / DriverSettings.SHARE_OF_HEAP) >> 30) + 1));
        }
    }

    /** Splits the parts into groups, each small enough for the driver to hold all of its reports at once. */
    List<List<Integer>> groups() {
        List<List<Integer>> groups = new ArrayList<>();
        long left = -1;
        for (Map.Entry<Integer, Count.Sizes> part : sizes.entrySet()) {
            long bytes = REPORTED_BYTES_PER_LINK * links(part.getValue())
                    + REPORTED_BYTES_PER_HOST * part.getValue().hosts();
            if (bytes > left) {
                groups.add(new ArrayList<>());
                left = Math.min(LARGEST_JOB, limit / REPORTS_SHARE_OF_LIMIT);
            }
            groups.get(groups.size() - 1).add(part.getKey());
            left -= bytes;
        }
        return groups;
    }

    private static long links(Count.Sizes part) {
        return part.links().values().stream().mapToLong(Long::longValue).sum();
    }
}
