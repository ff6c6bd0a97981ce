package org.layph.shortcuts.internal.elimination;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.KernelCopies;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.algebra.Algebra;

/**
 * The shortcuts of a minimum or maximum, repaired entry by entry.
 *
 * <p>A changed edge on the lower layer is first only listed in the {@link LooseEdges}, so the folds describe a graph
 * that differs from the real graph in the listed edges. Values computed from the folds are right as long as no missing
 * edge would improve a value and no surplus edge supplies a value. Queries {@link #require} only the edges that break
 * this condition. An edge between two subgraphs gets a relay when it is required.
 */
public final class PathShortcuts extends Shortcuts {
    private static final KernelCopies<Repair> REPAIRS =
            new KernelCopies<>(MethodHandles.lookup(), Repair.class, RepairLoops.class);
    private static final KernelCopies<PathSweeps> SWEEPS =
            new KernelCopies<>(MethodHandles.lookup(), PathSweeps.class, PathSweepLoops.class);

    /** Repairing after one edit takes roughly this many steps. */
    private static final int STEPS_PER_EDIT = 2000;

    /** A fold may keep one more loose edge within it for every this many slots, since queries check each such edge. */
    private static final int SLOTS_PER_WAITING_EDGE = 8;

    private static final int LEAST_WAITING = 16;

    private final PathUpperLists upper;

    private final Repair[] repairs;
    private final boolean allowsLoose;

    /** The relays whose edge is gone. Their proxies are removed once their entries have been repaired. */
    private final IntArrayList retired = new IntArrayList();

    private final IntArrayList repaired = new IntArrayList();

    PathShortcuts(
            Layers layers,
            VertexProgram program,
            Traits traits,
            Algebra algebra,
            Workers workers,
            boolean allowsLoose) {
        super(layers, program, traits, algebra, workers);
        this.allowsLoose = allowsLoose;
        upper = new PathUpperLists(layers, view, edgeWeights, algebra, folds);
        FoldEdges edges = new FoldEdges(layers, view, algebra, edgeWeights, relays);
        repairs = new Repair[workers.threads()];
        for (int worker = 0; worker < repairs.length; worker++) {
            repairs[worker] = REPAIRS.create(algebra.kernelKey(), algebra, edges);
        }
        if (!allowsLoose) {
            requireAll();
        }
    }

    @Override
    public UpperLists upper() {
        return upper;
    }

    @Override
    public PathSweeps newSweeps() {
        return SWEEPS.create(algebra.kernelKey(), algebra);
    }

    /** If edges may stay loose, the caller must then call {@link #require} for the needed ones, and {@link #repair}. */
    @Override
    public void update(LayerChanges changes) {
        upper.changes.clear();
        route(changes);
        refold();
        if (!allowsLoose) {
            requireAll();
        }
    }

    /** Takes all edges that this batch made loose into the folds. */
    public void requireAll() {
        for (int i = 0; i < loose.added().size(); i++) {
            require(loose.added().getInt(i));
        }
        repair();
    }

    /** Starts another round of required edges in the same batch. Queries must have followed the last repair. */
    public void beginRound() {
        upper.changes.clear();
        edited.clear();
    }

    /** Has the next {@link #repair} take a loose edge into the folds, or a surplus edge out of them. */
    public void require(int edge) {
        if (loose.isRemoved(edge)) {
            return;
        }
        Fold from = folds.get(loose.fromFold(edge));
        Fold to = folds.get(loose.toFold(edge));
        int fromSlot = loose.fromSlot(edge);
        int toSlot = loose.toSlot(edge);
        double weight = loose.weight(edge);
        if (from.number() != to.number()) {
            addRelay(from, fromSlot, to, toSlot, weight);
        } else if (loose.isSurplus(edge)) {
            edit(from, fromSlot, toSlot, weight, EdgeChanges.NO_EDGE);
        } else {
            edit(from, fromSlot, toSlot, EdgeChanges.NO_EDGE, weight);
        }
        loose.remove(edge);
    }

    /** Repairs the folds that have edits, and passes their changed shortcuts on to the upper layer. */
    public void repair() {
        for (int i = 0; i < repaired.size(); i++) {
            folds.get(repaired.getInt(i)).changedRows.clear();
            folds.get(repaired.getInt(i)).newSenders.clear();
        }
        repaired.clear();
        long edits = 0;
        for (int i = 0; i < edited.size(); i++) {
            repaired.add(edited.get(i));
            edits += folds.get(edited.get(i)).edits.size();
        }
        workers.forEach(edited.size(), STEPS_PER_EDIT * edits, this::repair);
        for (int i = 0; i < edited.size(); i++) {
            Fold fold = folds.get(edited.get(i));
            EdgeChanges changed = fold.edits;
            for (int change = 0; change < changed.size(); change++) {
                upper.follow(fold, changed.sender(change), changed.receiver(change), changed.oldWeight(change));
            }
            changed.clear();
            noteFillInGrowth(fold);
        }
        for (Repair repair : repairs) {
            activations += repair.takeActivations();
        }
        while (!retired.isEmpty()) {
            removeProxies(retired.popInt());
        }
    }

    private void repair(int index, int worker) {
        repairs[worker].followEdits(folds.get(edited.get(index)));
    }

    @Override
    void routeWithin(Fold fold, int from, int to, double oldWeight, double newWeight) {
        if (from == to) {
            return;
        }
        if (!allowsLoose) {
            edit(fold, from, to, oldWeight, newWeight);
            return;
        }
        // A worse weight can matter only if the old weight does, so listing the old weight as surplus is enough.
        if (!Double.isNaN(oldWeight) && !algebra.improves(newWeight, oldWeight)) {
            loose.add(fold, from, fold, to, oldWeight, true);
        } else {
            loose.add(fold, from, fold, to, newWeight, false);
        }
        if (fold.looseWithin > LEAST_WAITING + fold.folded / SLOTS_PER_WAITING_EDGE) {
            for (int edge : fold.looseOut.toIntArray()) {
                if (loose.toFold(edge) == fold.number()) {
                    require(edge);
                }
            }
        }
    }

    @Override
    void routeBetween(int sender, int receiver, double oldWeight, double newWeight) {
        boolean folded = staysFolded(sender, receiver);
        int edge = folded && !Double.isNaN(oldWeight) ? findLoose(sender, receiver, oldWeight) : LooseEdges.NONE;
        if (edge != LooseEdges.NONE) {
            loose.remove(edge);
        }
        int relay = relays.on(sender, receiver);
        if (relay == Relays.NONE) {
            if (folded && !Double.isNaN(newWeight)) {
                loosen(sender, receiver, newWeight);
            }
        } else if (FoldEdges.joins(view, sender, receiver)) {
            editRelay(relay, true, oldWeight, newWeight);
        } else {
            retire(relay);
        }
    }

    private void addRelay(Fold from, int fromSlot, Fold to, int toSlot, double weight) {
        int sender = from.subgraph.vertex(fromSlot);
        int receiver = to.subgraph.vertex(toSlot);
        if (relays.on(sender, receiver) == Relays.NONE) {
            int relay = layers.reserveHost();
            relays.add(relay, sender, receiver);
            upper.followHosts();
            edit(from, fromSlot, addProxy(from, relay), EdgeChanges.NO_EDGE, weight);
            edit(to, addProxy(to, relay), toSlot, EdgeChanges.NO_EDGE, algebra.unit());
        }
    }

    /** Edits the edge into a relay ({@code wayThere}) or out of it, unless that edge's subgraph is folded afresh. */
    private void editRelay(int relay, boolean wayThere, double oldWeight, double newWeight) {
        int end = wayThere ? relays.sender(relay) : relays.receiver(relay);
        if (!layers.isHost(end) && !refolded.contains(layers.subgraphOf(end))) {
            Fold fold = foldOf(end);
            int proxy = proxies.slotIn(fold, relay);
            int slot = layers.position(end);
            edit(fold, wayThere ? slot : proxy, wayThere ? proxy : slot, oldWeight, newWeight);
        }
    }

    /** Removes a relay. No weight is better than the unit, so using it as old weight recomputes both entries. */
    private void retire(int relay) {
        editRelay(relay, true, algebra.unit(), EdgeChanges.NO_EDGE);
        editRelay(relay, false, algebra.unit(), EdgeChanges.NO_EDGE);
        relays.remove(relay);
        retired.add(relay);
    }

    private void removeProxies(int relay) {
        while (proxies.of(relay).length > 0) {
            Fold fold = folds.get(proxies.of(relay)[0]);
            int slot = proxies.of(relay)[1];
            proxies.remove(fold, slot);
            fold.retireProxy(slot);
        }
        layers.releaseHost(relay);
    }

    @Override
    void beforeFolding(List<Fold> gone) {
        for (Fold fold : gone) {
            for (int slot = fold.folded; slot < fold.size(); slot++) {
                int host = fold.host(slot);
                if (relays.contains(host) && !crosses(relays.sender(host), relays.receiver(host))) {
                    retire(host);
                }
            }
        }
    }

    private boolean crosses(int sender, int receiver) {
        return !layers.isHost(sender)
                && !layers.isHost(receiver)
                && layers.subgraphOf(sender) != layers.subgraphOf(receiver);
    }
}
