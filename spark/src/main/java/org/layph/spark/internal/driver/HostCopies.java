package org.layph.spark.internal.driver;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphDraft;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.shortcuts.internal.upper.UpperLayer;
import org.layph.spark.internal.part.PartReport;

/**
 * Numbers the hosts of all parts. A host has one copy in each part that holds it, and is alive while it has a copy.
 * Copies are numbered in order of arrival, and no number is reused before the next checkpoint.
 */
final class HostCopies {
    static final int NONE = UpperLayer.NONE;

    /** A graph without edges that maps host numbers to ids. It keeps hosts that are no longer alive. */
    private final GraphStore names;

    private final IntArrayList hostOfCopy = new IntArrayList();
    private final IntArrayList partOfCopy = new IntArrayList();
    private final IntArrayList localOfCopy = new IntArrayList();
    private final IntArrayList nextCopy = new IntArrayList();
    private final BitSet livingCopies = new BitSet();
    private final int[][] copiesByPart;
    private int[] firstCopy = {};

    /** The hosts that gained or lost a copy in the last batch. */
    private final IndexSet touched = new IndexSet();

    private final IndexSet livedBefore = new IndexSet();
    private final IndexSet newHosts = new IndexSet();
    private final IndexSet formerHosts = new IndexSet();
    private int oldCopies;

    /** Hosts are numbered in the order of their ids, as vertices are on one machine. */
    HostCopies(int parts, Map<Integer, PartReport> reports, ToDoubleFunction<VertexId> labels) {
        GraphDraft draft = new GraphDraft();
        reports.values().forEach(report -> report.hosts().ids().stream().forEach(draft::vertex));
        names = draft.build(false, false, Adjacency.PAGE_SIZE);
        names.labels().takeFrom(host -> labels.applyAsDouble(names.table().id(host)));
        copiesByPart = new int[parts][0];
        follow(reports);
    }

    void follow(Map<Integer, PartReport> reports) {
        touched.clear();
        livedBefore.clear();
        oldCopies = copies();
        UpdateBatch.Builder unknown = UpdateBatch.builder();
        reports.values()
                .forEach(report -> report.hosts().ids().stream()
                        .filter(id -> !names.contains(id))
                        .forEach(unknown::addVertex));
        names.apply(unknown.build(), false);
        firstCopy = Growth.ensure(firstCopy, limit(), NONE);
        reports.forEach((part, report) -> {
            PartReport.HostChanges hosts = report.hosts();
            Arrays.stream(hosts.left()).forEach(local -> leave(copyIn(part, local)));
            for (int i = 0; i < hosts.arrived().length; i++) {
                arrive(names.indexOf(hosts.ids().get(i)), part, hosts.arrived()[i]);
            }
        });
        newHosts.clear();
        formerHosts.clear();
        touched.forEach(host -> {
            if (isAlive(host) != livedBefore.contains(host)) {
                (isAlive(host) ? newHosts : formerHosts).add(host);
            }
        });
    }

    private void arrive(int host, int part, int local) {
        touch(host);
        int copy = copies();
        hostOfCopy.add(host);
        partOfCopy.add(part);
        localOfCopy.add(local);
        nextCopy.add(firstCopy[host]);
        firstCopy[host] = copy;
        livingCopies.set(copy);
        copiesByPart[part] = Growth.ensure(copiesByPart[part], local + 1, NONE);
        copiesByPart[part][local] = copy;
    }

    /** Removes a copy. Its local number still maps to it, because the batch has yet to remove the copy's links. */
    private void leave(int copy) {
        int host = hostOf(copy);
        touch(host);
        livingCopies.clear(copy);
        if (firstCopy[host] == copy) {
            firstCopy[host] = next(copy);
            return;
        }
        int before = firstCopy[host];
        while (next(before) != copy) {
            before = next(before);
        }
        nextCopy.set(before, next(copy));
    }

    private void touch(int host) {
        if (touched.add(host) && isAlive(host)) {
            livedBefore.add(host);
        }
    }

    GraphStore names() {
        return names;
    }

    int limit() {
        return names.limit();
    }

    int parts() {
        return copiesByPart.length;
    }

    int copies() {
        return hostOfCopy.size();
    }

    boolean isAlive(int host) {
        return firstCopy[host] != NONE;
    }

    IntStream living() {
        return IntStream.range(0, limit()).filter(this::isAlive);
    }

    /** The living host with this id, or {@link #NONE}. */
    int find(VertexId id) {
        int host = names.indexOf(id);
        return host != VertexTable.ABSENT && isAlive(host) ? host : NONE;
    }

    /** The hosts that gained or lost a copy in the last batch. */
    IndexSet touched() {
        return touched;
    }

    /** The hosts that got their first copy in the last batch. */
    IndexSet newHosts() {
        return newHosts;
    }

    /** The hosts that lost their last copy in the last batch. */
    IndexSet formerHosts() {
        return formerHosts;
    }

    /** The copies that the last batch added. */
    IntStream newCopies() {
        return IntStream.range(oldCopies, copies());
    }

    /** Returns a host's first living copy. {@link #next} gives the following copies, and then {@link #NONE}. */
    int first(int host) {
        return firstCopy[host];
    }

    int next(int copy) {
        return nextCopy.getInt(copy);
    }

    IntStream livingCopiesIn(int part) {
        return Arrays.stream(copiesByPart[part]).filter(copy -> copy != NONE && livingCopies.get(copy));
    }

    int copyIn(int part, int local) {
        return copiesByPart[part][local];
    }

    int hostOf(int copy) {
        return hostOfCopy.getInt(copy);
    }

    int partOf(int copy) {
        return partOfCopy.getInt(copy);
    }

    /** The number that the copy has among the hosts of its part. */
    int localOf(int copy) {
        return localOfCopy.getInt(copy);
    }
}
