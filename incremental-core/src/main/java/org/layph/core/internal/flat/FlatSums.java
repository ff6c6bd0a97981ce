package org.layph.core.internal.flat;

import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Divisor;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Resumable;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.program.Normalization;
import org.layph.program.VertexProgram;

/** Keeps a sum current on the whole graph, without layers. */
final class FlatSums implements Resumable {
    private final GraphStore graph;
    private final GraphView view;
    private final Seeds seeds;
    private final SumKernel kernel;
    private final TransferBound bound;
    private final SeedTotals seedTotals = new SeedTotals();
    private final ErrorBudget budget;
    private final Normalization normalization;
    private final boolean readsDegree;

    FlatSums(VertexProgram program, Traits traits, Context context) {
        graph = context.graph();
        view = graph.viewOf(program);
        view.trackSenders();
        readsDegree = traits.reads().degree();
        seeds = Kernels.seeds(program, Aggregate.SUM, graph);
        kernel = Kernels.sums(program, traits.reads(), view, context.workers());
        bound = new TransferBound(view, kernel, traits.reads());
        normalization = program.normalization();
        budget = new ErrorBudget(context.tolerance(), normalization, bound, seedTotals);
    }

    @Override
    public void compute() {
        kernel.begin();
        seed();
        converge();
    }

    @Override
    public void adopt(double[] values) {
        kernel.begin();
        seed();
        for (int vertex = 0; vertex < view.limit(); vertex++) {
            if (graph.isAlive(vertex)) {
                kernel.setValue(vertex, values[vertex]);
                kernel.resend(vertex, 0, 0);
            }
        }
        expectPresentValues();
        converge();
    }

    @Override
    public void update(GraphDelta delta) {
        kernel.begin();
        reviseMessages();
        delta.addedVertices().forEach(this::addSeed);
        delta.removedVertices().forEach(kernel::remove);
        budget.noteBatch(kernel.turnover());
        converge();
    }

    /** Corrects the messages of changed edges using the senders' old degrees, and then corrects for the new degrees. */
    private void reviseMessages() {
        EdgeChanges changes = view.changes();
        for (int change = 0; change < changes.size(); change++) {
            int sender = changes.sender(change);
            int receiver = changes.receiver(change);
            int degree = readsDegree ? view.oldOutDegree(sender) : 1;
            if (degree > 0) {
                boolean added = changes.existsNow(change);
                double weight = added ? changes.newWeight(change) : changes.oldWeight(change);
                double message =
                        kernel.along(kernel.value(sender), sender, receiver, weight, degree, view.oldOutWeight(sender));
                kernel.add(receiver, added ? message : -message);
            }
        }
        view.changedSenders().forEach(sender -> {
            bound.inspect(sender);
            noteSelfLoops(sender);
            if (readsDegree) {
                kernel.resend(sender, view.oldOutDegree(sender), view.oldOutWeight(sender));
            }
        });
    }

    private void seed() {
        kernel.clear();
        budget.clear();
        seedTotals.clear();
        bound.inspectAll();
        for (int vertex = 0; vertex < view.limit(); vertex++) {
            if (graph.isAlive(vertex)) {
                addSeed(vertex);
                noteSelfLoops(vertex);
            }
        }
        budget.expectFromSeeds();
    }

    private void addSeed(int vertex) {
        double seed = seeds.of(vertex);
        seedTotals.add(seed);
        kernel.add(vertex, seed);
    }

    private void noteSelfLoops(int vertex) {
        double share = 0;
        for (Adjacency lists : view.forward()) {
            for (int i = lists.lowerBound(vertex, vertex);
                    i < lists.size(vertex) && lists.neighbour(vertex, i) == vertex;
                    i++) {
                share += kernel.along(
                        1, vertex, vertex, lists.weight(vertex, i), view.outDegree(vertex), view.outWeight(vertex));
            }
        }
        kernel.setReturning(vertex, share);
    }

    private void expectPresentValues() {
        budget.expect(Math.abs(Divisor.of(normalization, this, graph)), kernel.norm());
    }

    private void converge() {
        do {
            if (budget.roundingMatters()) {
                seed();
            }
            kernel.settle(budget.threshold(view, 1), budget.mayDiverge());
            expectPresentValues();
        } while (budget.roundingMatters() || !budget.holds(view, 1));
    }

    @Override
    public double value(int vertex) {
        return budget.isNonNegative() ? Math.max(0, kernel.value(vertex)) : kernel.value(vertex);
    }

    @Override
    public double sum() {
        return kernel.sum();
    }

    @Override
    public void forEachOldValue(OldValues visitor) {
        kernel.log()
                .forEach(budget.isNonNegative() ? (vertex, old) -> visitor.visit(vertex, Math.max(0, old)) : visitor);
    }

    @Override
    public Effort effort() {
        return new Effort(kernel.activations() + view.changes().size(), 0);
    }

    @Override
    public long bytes() {
        return kernel.bytes();
    }
}
