package org.layph.shortcuts.internal.elimination;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.run.KernelCopies;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.algebra.Algebra;

/**
 * A layered graph in one program's algebra: a {@link Fold} for each subgraph, the {@link UpperLists}, and the
 * {@link LooseEdges}. None of these depends on seeds, so all queries of a family share one instance and its upkeep.
 *
 * <p>This class routes each changed edge to the upper layer, a fold or the loose edges, and folds a subgraph afresh
 * where that is needed or cheaper. The subclasses update folds in place.
 */
public abstract sealed class Shortcuts permits SumShortcuts, PathShortcuts {
    private static final KernelCopies<EdgeWeights> WEIGHTS =
            new KernelCopies<>(MethodHandles.lookup(), EdgeWeights.class, ProgramWeights.class);
    private static final KernelCopies<Elimination> ELIMINATIONS =
            new KernelCopies<>(MethodHandles.lookup(), Elimination.class, CroutElimination.class);

    /** Folding a subgraph takes roughly this many steps for each of its edges. */
    private static final int STEPS_PER_EDGE = 16;

    /** Following one changed edge in place costs about as much as folding afresh does for this many entries. */
    private static final int ENTRIES_PER_EDIT = 24;

    final Layers layers;
    final GraphView view;
    final Algebra algebra;
    final EdgeWeights edgeWeights;
    final Workers workers;
    final List<Fold> folds = new ArrayList<>();
    final Proxies proxies = new Proxies();
    final LooseEdges loose = new LooseEdges(folds);
    final Relays relays = new Relays();

    /** The folds that have edits to follow, or have just followed them. */
    final IndexSet edited = new IndexSet();

    /** The subgraphs that this batch folds afresh. */
    final IndexSet refolded = new IndexSet();

    long activations;

    private final Elimination[] eliminations;
    private final List<Fold> replaced = new ArrayList<>();
    private final List<EdgeChanges> crossing = new ArrayList<>();
    private int[] editCounts = {};

    Shortcuts(Layers layers, VertexProgram program, Traits traits, Algebra algebra, Workers workers) {
        this.layers = layers;
        this.algebra = algebra;
        this.workers = workers;
        view = layers.graph().viewOf(program);
        if (algebra.isSum()) {
            view.trackSenders();
        }
        edgeWeights = weightsOf(program, traits, algebra, view);
        eliminations = new Elimination[workers.threads()];
        for (int worker = 0; worker < workers.threads(); worker++) {
            eliminations[worker] = ELIMINATIONS.create(algebra.kernelKey(), algebra, edgeWeights, layers, view, relays);
        }
        layers.subgraphs().forEach(subgraph -> refolded.add(subgraph.number()));
        folds.addAll(List.of(foldAfresh()));

        proxies.addAll(folds, layers.hostCount());
        routeCrossing();
        refolded.clear();
    }

    /**
     * Builds the shortcuts of a program that can be layered.
     *
     * @param allowsLoose whether an edge within a subgraph may stay loose; an edge between subgraphs always starts
     *     loose
     * @throws UnfitException if the graph's weights break the laws of the algebra
     */
    public static Shortcuts of(
            Layers layers, VertexProgram program, Traits traits, Context context, boolean allowsLoose) {
        Algebra algebra =
                Algebra.of(traits).orElseThrow(() -> UnfitException.forLayers("its edges can make a message better"));
        return algebra.isSum()
                ? new SumShortcuts(layers, program, traits, context, allowsLoose)
                : new PathShortcuts(layers, program, traits, algebra, context.workers(), allowsLoose);
    }

    /** The weights in the algebra that a program gives the edges of a graph. */
    public static EdgeWeights weightsOf(VertexProgram program, Traits traits, Algebra algebra, GraphView view) {
        return WEIGHTS.create(program.getClass(), program, traits.reads(), algebra, view);
    }

    public abstract UpperLists upper();

    /** Creates the sweeps for one thread. */
    public abstract Sweeps newSweeps();

    /** Follows the batch that the graph and the layers have just applied. */
    public abstract void update(LayerChanges changes);

    /** Follows a change of an edge between two slots of one fold. The weights are in the algebra, or NO_EDGE. */
    abstract void routeWithin(Fold fold, int from, int to, double oldWeight, double newWeight);

    /** Follows a change of an edge between internal vertices of two subgraphs, which may be due to be folded afresh. */
    abstract void routeBetween(int sender, int receiver, double oldWeight, double newWeight);

    /** Runs after the replaced folds have been unlinked, and before the new folds are built. */
    abstract void beforeFolding(List<Fold> gone);

    /** The most edits that a fold should follow in place in one batch. */
    double mostEdits(Fold fold) {
        return ENTRIES_PER_EDIT + (double) fold.entries() / ENTRIES_PER_EDIT;
    }

    public final Layers layers() {
        return layers;
    }

    public final GraphView view() {
        return view;
    }

    public final Algebra algebra() {
        return algebra;
    }

    /** The folds by subgraph number; read only. */
    public final List<Fold> folds() {
        return folds;
    }

    public final Proxies proxies() {
        return proxies;
    }

    public final LooseEdges loose() {
        return loose;
    }

    /** The folds that were last updated in place. */
    public final IndexSet edited() {
        return edited;
    }

    /** The subgraphs that this batch folded afresh. */
    public final IndexSet refolded() {
        return refolded;
    }

    /** The previous folds of the {@link #refolded()} subgraphs, in the same order. A new subgraph had an empty fold. */
    public final List<Fold> replaced() {
        return replaced;
    }

    /** The number of multiplications that upkeep has taken in this batch. */
    public final long activations() {
        return activations;
    }

    /** Roughly how many entries one sweep over a subgraph reads. The estimate decides whether to use threads. */
    public final long typicalFoldSize() {
        return view.arcs() / Math.max(1, folds.size());
    }

    /** The number of entries in all folds, including shortcuts. */
    public final long entries() {
        return folds.stream().mapToLong(Fold::entries).sum();
    }

    public final long bytes() {
        return upper().bytes()
                + proxies.bytes()
                + loose.bytes()
                + folds.stream().mapToLong(Fold::bytes).sum();
    }

    /** Visits at least the hosts whose arcs the last batch changed, some of them more than once. */
    public void forEachChangedSender(IntConsumer sender) {
        EdgeChanges changes = upper().changes();
        for (int change = 0; change < changes.size(); change++) {
            sender.accept(changes.sender(change));
        }
    }

    /** Returns the relays' host numbers to the layers. These shortcuts must not be used afterwards. */
    public final void release() {
        for (int relay : relays.all()) {
            relays.remove(relay);
            layers.releaseHost(relay);
        }
    }

    /** Hands every changed edge to the upper layer, to its fold or to the loose edges. */
    final void route(LayerChanges changes) {
        activations = 0;
        edited.clear();
        refolded.clear();
        replaced.clear();
        loose.beginBatch();
        upper().followHosts();
        if (!changes.replaced().isEmpty()) {
            refoldAround(changes);
        }
        EdgeChanges edges = view.changes();
        if (edges.size() > ENTRIES_PER_EDIT || algebra.isSum()) {
            refoldMuchEdited(edges);
        }
        for (int change = 0; change < edges.size(); change++) {
            double oldWeight = edges.oldWeight(change);
            change += edges.isReweighing(change) ? 1 : 0;
            route(edges.sender(change), edges.receiver(change), oldWeight, edges.newWeight(change), changes);
        }
        if (!changes.replaced().isEmpty()) {
            changes.lowered().forEach((vertex, host) -> moveEdges(vertex, host, false, changes));
            changes.raised().forEach(vertex -> moveEdges(vertex, layers.position(vertex), true, changes));
        }
    }

    private void refoldAround(LayerChanges changes) {
        while (folds.size() < layers.subgraphs().size()) {
            Subgraph unused = changes.replaced().stream()
                    .filter(old -> old.number() == folds.size())
                    .findFirst()
                    .orElseThrow();
            folds.add(eliminations[0].fold(unused, new EdgeChanges()));
        }
        changes.replaced().forEach(old -> refolded.add(old.number()));
        changes.lowered().values().forEach(host -> {
            int[] own = proxies.of(host);
            for (int i = 0; i < own.length; i += 2) {
                refolded.add(own[i]);
            }
        });
    }

    private void refoldMuchEdited(EdgeChanges edges) {
        editCounts = IntArrays.grow(editCounts, folds.size());
        for (int change = 0; change < edges.size(); change++) {
            int number = editedFold(edges, change);
            if (number != Layers.UPPER && ++editCounts[number] > mostEdits(folds.get(number))) {
                refolded.add(number);
            }
        }
        for (int change = 0; change < edges.size(); change++) {
            int number = editedFold(edges, change);
            if (number != Layers.UPPER) {
                editCounts[number] = 0;
            }
        }
    }

    private int editedFold(EdgeChanges edges, int change) {
        int number = layers.subgraphOf(edges.sender(change));
        return number == Layers.UPPER ? layers.subgraphOf(edges.receiver(change)) : number;
    }

    private void route(int sender, int receiver, double oldWeight, double newWeight, LayerChanges changes) {
        double before = Double.isNaN(oldWeight) ? oldWeight : edgeWeights.of(sender, receiver, oldWeight);
        double now = Double.isNaN(newWeight) ? newWeight : edgeWeights.of(sender, receiver, newWeight);
        if (before == now) {
            return;
        }
        int fromHost = formerHost(sender, changes);
        int toHost = formerHost(receiver, changes);
        if (fromHost >= 0 && toHost >= 0) {
            if (!Double.isNaN(before)) {
                upper().changeEdge(fromHost, toHost, before, false);
            }
            if (!Double.isNaN(now)) {
                upper().changeEdge(fromHost, toHost, now, true);
            }
        } else if (!changes.hasMoved(sender) && !changes.hasMoved(receiver)) {
            routeBelow(sender, receiver, before, now);
        }
    }

    /** The vertex's host number before the batch, or -1 if the vertex was internal. */
    private int formerHost(int vertex, LayerChanges changes) {
        if (changes.hasMoved(vertex)) {
            return changes.lowered().getOrDefault(vertex, -1);
        }
        return layers.isHost(vertex) ? layers.position(vertex) : -1;
    }

    private void routeBelow(int sender, int receiver, double oldWeight, double newWeight) {
        int from = layers.subgraphOf(sender);
        int to = layers.subgraphOf(receiver);
        if (from != to && from != Layers.UPPER && to != Layers.UPPER) {
            routeBetween(sender, receiver, oldWeight, newWeight);
        } else if (!refolded.contains(Math.max(from, to))) {
            Fold fold = folds.get(Math.max(from, to));
            routeWithin(fold, slotIn(fold, sender), slotIn(fold, receiver), oldWeight, newWeight);
        }
    }

    /**
     * Takes a lowered host's edges off the upper layer, or puts a raised host's edges on it. An edge between two
     * vertices that both move is handled from its sender.
     */
    private void moveEdges(int vertex, int host, boolean raised, LayerChanges changes) {
        for (boolean outward : new boolean[] {true, false}) {
            for (Adjacency lists : outward ? view.forward() : view.backward()) {
                for (int i = 0; i < lists.size(vertex); i++) {
                    int other = lists.neighbour(vertex, i);
                    int otherHost = raised ? presentHost(other) : formerHost(other, changes);
                    int sender = outward ? vertex : other;
                    int receiver = outward ? other : vertex;
                    double weight = edgeWeights.of(sender, receiver, lists.weight(vertex, i));
                    if (otherHost < 0 && raised) {
                        routeBelow(sender, receiver, EdgeChanges.NO_EDGE, weight);
                    } else if (otherHost >= 0 && (outward || !changes.hasMoved(other))) {
                        upper().changeEdge(outward ? host : otherHost, outward ? otherHost : host, weight, raised);
                    }
                }
            }
        }
    }

    private int presentHost(int vertex) {
        return layers.isHost(vertex) ? layers.position(vertex) : -1;
    }

    /** The vertex's slot, or that of its proxy, which is added if there is none. */
    private int slotIn(Fold fold, int vertex) {
        int position = layers.position(vertex);
        int slot = layers.isHost(vertex) ? proxies.slotIn(fold, position) : position;
        return slot >= 0 ? slot : addProxy(fold, position);
    }

    final int addProxy(Fold fold, int host) {
        int slot = fold.addProxy(host, algebra.isSum());
        proxies.add(fold, slot);
        return slot;
    }

    final Fold foldOf(int internalVertex) {
        return folds.get(layers.subgraphOf(internalVertex));
    }

    final void edit(Fold fold, int from, int to, double oldWeight, double newWeight) {
        fold.edits.add(from, to, oldWeight, newWeight);
        edited.add(fold.number());
    }

    /** Replaces the folds of the subgraphs that are to be folded afresh. */
    final void refold() {
        if (refolded.isEmpty()) {
            return;
        }
        refolded.forEach(number -> {
            Fold old = folds.get(number);
            replaced.add(old);
            upper().unlink(old);
            loose.removeAll(old);
            for (int slot = old.folded; slot < old.size(); slot++) {
                if (old.host(slot) != Fold.NO_HOST) {
                    proxies.remove(old, slot);
                }
            }
        });
        beforeFolding(replaced);
        for (Fold fold : foldAfresh()) {
            folds.set(fold.number(), fold);
            for (int slot = fold.folded; slot < fold.size(); slot++) {
                proxies.add(fold, slot);
            }
            upper().link(fold);
        }
        routeCrossing();
    }

    private Fold[] foldAfresh() {
        Fold[] fresh = new Fold[refolded.size()];
        refolded.forEach(number -> crossing.add(new EdgeChanges()));
        long work = (long) STEPS_PER_EDGE * fresh.length * (folds.isEmpty() ? view.arcs() : typicalFoldSize());
        workers.forEach(fresh.length, work, (index, worker) -> {
            workers.checkCancelled();
            fresh[index] = eliminations[worker].fold(layers.subgraph(refolded.get(index)), crossing.get(index));
        });
        for (Elimination elimination : eliminations) {
            activations += elimination.takeActivations();
            elimination.shrink();
        }
        return fresh;
    }

    /** Makes the new folds' edges to other subgraphs loose. If both folds list an edge, the sender's copy is used. */
    private void routeCrossing() {
        for (int index = 0; index < crossing.size(); index++) {
            EdgeChanges edges = crossing.get(index);
            for (int edge = 0; edge < edges.size(); edge++) {
                int sender = edges.sender(edge);
                int receiver = edges.receiver(edge);
                int from = layers.subgraphOf(sender);
                if (from == refolded.get(index) || !refolded.contains(from)) {
                    loosen(sender, receiver, edgeWeights.of(sender, receiver, edges.newWeight(edge)));
                }
            }
        }
        crossing.clear();
    }

    /** Adds a loose edge between internal vertices of two subgraphs. */
    final void loosen(int sender, int receiver, double weight) {
        loose.add(foldOf(sender), layers.position(sender), foldOf(receiver), layers.position(receiver), weight, false);
    }

    /** The loose edge with this weight between internal vertices of two subgraphs, or {@link LooseEdges#NONE}. */
    final int findLoose(int sender, int receiver, double weight) {
        return loose.find(foldOf(sender), layers.position(sender), foldOf(receiver), layers.position(receiver), weight);
    }

    /** Whether neither the sender's nor the receiver's subgraph is about to be folded afresh. */
    final boolean staysFolded(int sender, int receiver) {
        return !refolded.contains(layers.subgraphOf(sender)) && !refolded.contains(layers.subgraphOf(receiver));
    }

    /** Reports a fold that has just been edited to the layers, if its fill-in has grown too much. */
    final void noteFillInGrowth(Fold fold) {
        if (fold.hasTooMuchFillIn()) {
            layers.drift().noteFillIn(fold.number());
        }
    }
}
