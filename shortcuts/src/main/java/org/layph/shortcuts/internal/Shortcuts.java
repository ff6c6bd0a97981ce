package org.layph.shortcuts.internal;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.run.KernelCopies;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;
import org.layph.program.VertexProgram;

/**
 * A layered graph in one program's algebra: a {@link Fold} for each subgraph, and the {@link UpperLayer}. None of it
 * depends on seeds, so all queries whose generate is the same share one instance and one upkeep.
 */
public final class Shortcuts {
    private static final KernelCopies<EdgeWeights> WEIGHTS =
            new KernelCopies<>(MethodHandles.lookup(), EdgeWeights.class, ProgramWeights.class);
    private static final KernelCopies<Folder> FOLDERS =
            new KernelCopies<>(MethodHandles.lookup(), Folder.class, FolderLoops.class);
    private static final KernelCopies<Sweeps> SWEEPS =
            new KernelCopies<>(MethodHandles.lookup(), Sweeps.class, SweepLoops.class);

    /** Updating a subgraph takes roughly this many steps for each of its entries. */
    private static final int STEPS_PER_ENTRY = 4;

    private final Layers layers;
    private final GraphView view;
    private final Algebra algebra;
    private final EdgeWeights edgeWeights;
    private final Workers workers;
    private final boolean bothWays;
    private final boolean readsDegree;
    private final Folder[] folders;
    private final Sweeps[] sweeps;
    private final EdgeChanges edgeChanges = new EdgeChanges();
    private final List<EdgeChanges> upperChanges = new ArrayList<>();
    private List<Fold> folds = List.of();
    private UpperLayer upper;

    /**
     * Builds the shortcuts of a program that can be layered.
     *
     * @throws UnfitException if the graph's weights break the laws of the algebra
     */
    public Shortcuts(Layers layers, VertexProgram program, Traits traits, Workers workers) {
        this.layers = layers;
        this.workers = workers;
        view = layers.graph().view(program.ignoresDirection());
        algebra = Algebra.of(traits).orElseThrow(() -> UnfitException.forLayers("its edges can make a message better"));
        bothWays = view.forward().length > 1;
        readsDegree = traits.reads().degree();
        if (algebra.isSum()) {
            view.trackSenders();
        }
        edgeWeights = WEIGHTS.create(program.getClass(), program, traits.reads(), algebra, view);
        folders = new Folder[workers.threads()];
        sweeps = new Sweeps[workers.threads()];
        upperChanges.add(edgeChanges);
        for (int worker = 0; worker < workers.threads(); worker++) {
            folders[worker] = FOLDERS.create(algebra.kernelKey(), algebra, edgeWeights, bothWays, readsDegree);
            sweeps[worker] = newSweeps();
            upperChanges.add(folders[worker].changes);
        }
        foldNewSubgraphs();
        upper = new UpperLayer(layers, view, algebra, edgeWeights, folds);
    }

    public Layers layers() {
        return layers;
    }

    public GraphView view() {
        return view;
    }

    public Algebra algebra() {
        return algebra;
    }

    public UpperLayer upper() {
        return upper;
    }

    /** By subgraph number. */
    public List<Fold> folds() {
        return folds;
    }

    public Sweeps newSweeps() {
        return SWEEPS.create(algebra.kernelKey(), algebra);
    }

    public Sweeps sweeps(int worker) {
        return sweeps[worker];
    }

    /** What the last batch changed on the upper layer. */
    public List<EdgeChanges> upperChanges() {
        return upperChanges;
    }

    /** Roughly the entries that one sweep over a subgraph reads, to decide on threads. */
    public long typicalFoldSize() {
        return view.arcs() / Math.max(1, folds.size());
    }

    /** The stored entries of all rows, and the shortcuts between proxies. */
    public long entries() {
        return folds.stream().mapToLong(Fold::entries).sum();
    }

    public long bytes() {
        return upper.bytes() + folds.stream().mapToLong(Fold::bytes).sum();
    }

    /** Follows a batch in the touched subgraphs only, and returns the number of activations. */
    public long update(LayerChanges changes) {
        upperChanges.forEach(EdgeChanges::clear);
        upper.followHosts();
        EdgeChanges edges = changes.upperEdges();
        for (int change = 0; change < edges.size(); change++) {
            boolean added = edges.existsNow(change);
            double weight = added ? edges.newWeight(change) : edges.oldWeight(change);
            upper.changeEdge(edges.sender(change), edges.receiver(change), weight, added, edgeChanges);
            if (bothWays) {
                upper.changeEdge(edges.receiver(change), edges.sender(change), weight, added, edgeChanges);
            }
        }
        if (readsDegree) {
            view.changedSenders().forEach(vertex -> {
                if (layers.isHost(vertex)) {
                    upper.rescale(layers.position(vertex));
                }
            });
        }
        IndexSet touched = changes.touched();
        long work = typicalFoldSize() * touched.size() * STEPS_PER_ENTRY;
        workers.forEach(
                touched.size(), work, (index, worker) -> folders[worker].update(folds.get(touched.get(index)), upper));
        long activations = 0;
        for (Folder folder : folders) {
            folder.link(upper);
            activations += folder.activations;
            folder.activations = 0;
        }
        upperChanges.forEach(upper::followLoops);
        return activations;
    }

    /** Keeps the folds of the subgraphs that re-layering kept, and makes a new upper layer. */
    public void followRelayering() {
        foldNewSubgraphs();
        upper = new UpperLayer(layers, view, algebra, edgeWeights, folds);
    }

    private void foldNewSubgraphs() {
        List<Subgraph> subgraphs = layers.subgraphs();
        Fold[] all = new Fold[subgraphs.size()];
        for (Fold fold : folds) {
            int number = fold.subgraph.number();
            if (number < all.length && subgraphs.get(number).equals(fold.subgraph)) {
                all[number] = fold;
            }
        }
        folds = List.of();
        workers.forEach(all.length, STEPS_PER_ENTRY * view.arcs(), (number, worker) -> {
            if (all[number] == null) {
                all[number] = folders[worker].build(subgraphs.get(number));
            }
        });
        for (Folder folder : folders) {
            folder.activations = 0;
        }
        folds = List.of(all);
    }
}
