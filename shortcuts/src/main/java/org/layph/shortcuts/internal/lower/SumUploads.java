package org.layph.shortcuts.internal.lower;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.List;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.IndexSet;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.elimination.RankOneUpdate;
import org.layph.shortcuts.internal.elimination.SumShortcuts;
import org.layph.shortcuts.internal.elimination.SumSweeps;

/**
 * The messages from the subgraphs to the hosts in one sum. A host's pending message always includes all uploaded seeds,
 * and all messages over shortcuts at the hosts' present values. Threads collect the changes of both by proxy, each for
 * its own subgraphs, and one thread then passes the changes to the hosts.
 */
final class SumUploads {
    private final LowerQuery query;
    private final SumShortcuts shortcuts;

    private final Workers workers;

    /** The sweeps by worker. Queries run in parallel, so they cannot share sweeps. */
    private final SumSweeps[] sweeps;

    /** By subgraph and proxy, the amount not yet passed to the host. */
    private double[][] exports = {};

    SumUploads(LowerQuery query, SumShortcuts shortcuts, Workers workers) {
        this.query = query;
        this.shortcuts = shortcuts;

        this.workers = workers;
        sweeps = new SumSweeps[workers.threads()];
        Arrays.setAll(sweeps, worker -> shortcuts.newSweeps());
    }

    SumSweeps sweeps(int worker) {
        return sweeps[worker];
    }

    void ensureSubgraphs(int count) {
        int known = exports.length;
        exports = Arrays.copyOf(exports, count);
        Arrays.fill(exports, known, count, DoubleArrays.EMPTY_ARRAY);
    }

    private double[] exportsOf(Fold fold) {
        int number = fold.number();
        if (exports[number].length < fold.size() - fold.folded()) {
            exports[number] = Arrays.copyOf(exports[number], fold.hosts().length);
        }
        return exports[number];
    }

    void follow(Fold fold, RankOneUpdate update) {
        double[] uploaded = query.uploaded[fold.number()];
        update.revise(
                fold, uploaded.length == 0 ? uploaded : uploadedWithAllProxies(fold), query.hosts(), exportsOf(fold));
    }

    private double[] uploadedWithAllProxies(Fold fold) {
        double[][] uploaded = query.uploaded;
        if (uploaded[fold.number()].length < fold.size()) {
            uploaded[fold.number()] = Arrays.copyOf(uploaded[fold.number()], fold.folded() + fold.hosts().length);
        }
        return uploaded[fold.number()];
    }

    /** Uploads the array from {@link SumSweeps#messages}, and returns the number of entries read. */
    int uploadMessages(Fold fold, SumSweeps own) {
        return own.uploadMessages(fold, uploadedWithAllProxies(fold), exportsOf(fold));
    }

    void passToHosts(Fold fold) {
        double[] amounts = exports[fold.number()];
        int[] hosts = fold.hosts();
        for (int proxy = Math.min(amounts.length, hosts.length) - 1; proxy >= 0; proxy--) {
            if (amounts[proxy] != 0) {
                query.hosts().receive(hosts[proxy], 0, amounts[proxy]);
                amounts[proxy] = 0;
            }
        }
    }

    /** Subtracts from the hosts all messages that came from these folds. */
    void withdraw(List<Fold> gone) {
        workers.forEach(gone.size(), gone.size() * shortcuts.typicalFoldSize(), (index, worker) -> {
            Fold fold = gone.get(index);
            export(fold, -1, sweeps[worker]);
            query.uploaded[fold.number()] = DoubleArrays.EMPTY_ARRAY;
        });
        gone.forEach(this::passToHosts);
    }

    /** Uploads the seeds of new or withdrawn folds, and sends the hosts' values over those folds' shortcuts. */
    void uploadSeeds(IndexSet subgraphs) {
        workers.forEach(subgraphs.size(), subgraphs.size() * shortcuts.typicalFoldSize(), (index, worker) -> {
            Fold fold = query.folds.get(subgraphs.get(index));
            double[] messages = query.seedsOf(fold);
            if (messages.length > 0) {
                sweeps[worker].upload(fold, messages);
            }
            query.uploaded[fold.number()] = messages;
            export(fold, 1, sweeps[worker]);
        });
        for (int i = 0; i < subgraphs.size(); i++) {
            Fold fold = query.folds.get(subgraphs.get(i));
            passToHosts(fold);
            query.activations += query.uploaded[fold.number()].length > 0 ? fold.uploadCost() : 0;
        }
    }

    /**
     * Adds or subtracts all of a fold's messages to its hosts. The hosts' factors from before the batch are used, since
     * a host with a new factor sends the difference afterwards.
     */
    private void export(Fold fold, double sign, SumSweeps own) {
        double[] sent = new double[fold.size()];
        for (int slot = fold.folded(); slot < fold.size(); slot++) {
            sent[slot] =
                    shortcuts.upper().oldFactor(fold.host(slot)) * query.hosts().rawValue(fold.host(slot));
        }
        double[] received = Arrays.copyOf(query.uploaded[fold.number()], fold.size());
        own.addShortcuts(fold, sent, received);
        double[] amounts = exportsOf(fold);
        for (int slot = fold.folded(); slot < fold.size(); slot++) {
            amounts[slot - fold.folded()] += sign * received[slot];
        }
    }
}
