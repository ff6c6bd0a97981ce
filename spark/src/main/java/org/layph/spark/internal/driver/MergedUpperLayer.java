package org.layph.spark.internal.driver;

import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.TransferBound;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.core.internal.store.VertexView;
import org.layph.graph.VertexId;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.algebra.DegreeFactor;
import org.layph.shortcuts.internal.upper.SumUpperLayer;
import org.layph.spark.internal.part.Links;
import org.layph.spark.internal.part.PartReport;

/** The upper layer of the whole graph in one algebra: the links that all parts report, between hosts. */
final class MergedUpperLayer implements SumUpperLayer {
    private final HostCopies hosts;
    private final VertexProgram program;
    private final boolean readsDegree;
    private final Algebra algebra;
    private final CopyLists out = new CopyLists();
    private final CopyLists in = new CopyLists();
    private final Adjacency[] forward = {out.lists()};
    private final Adjacency[] backward = {in.lists()};
    private final EdgeChanges changes = new EdgeChanges();
    private final IndexSet resized = new IndexSet();
    private final IndexSet rescaled = new IndexSet();
    private final IndexSet changedLoops = new IndexSet();
    private final TransferBound bound;
    private boolean complete;

    /** For a sum, the degree, out-weight and load of each host copy, as its part reported them. */
    private int[] degrees = {};

    private double[] outWeights = {};
    private double[] loads = {};

    /** For a sum, each host's degree factor, its factor before the batch, and the weight of its links to itself. */
    private double[] factors = {};

    private double[] oldFactors = {};
    private double[] loops = {};

    MergedUpperLayer(HostCopies hosts, VertexProgram program, Traits traits, Workers workers) {
        this.hosts = hosts;
        this.program = program;
        readsDegree = traits.reads().degree();
        algebra = Algebra.of(traits).orElseThrow();
        GraphView noEdges = hosts.names().view(false);
        bound = new TransferBound(noEdges, Kernels.sums(program, traits.reads(), noEdges, workers), traits.reads());
        begin();
    }

    /** Prepares for the reports of a batch. Call this after the host copies have followed the batch. */
    void begin() {
        changes.clear();
        resized.forEach(host -> oldFactors[host] = factors[host]);
        resized.clear();
        rescaled.clear();
        changedLoops.clear();
        out.ensureHosts(limit());
        if (algebra.isSum()) {
            hosts.touched().forEach(resized::add);
            degrees = Growth.ensure(degrees, hosts.copies(), 0);
            outWeights = Growth.ensure(outWeights, hosts.copies(), 0);
            loads = Growth.ensure(loads, hosts.copies(), 0);
            factors = Growth.ensure(factors, limit(), 0);
            oldFactors = Growth.ensure(oldFactors, limit(), 0);
            loops = Growth.ensure(loops, limit(), 0);
        } else {
            in.ensureHosts(limit());
        }
    }

    void take(int part, PartReport.OfFamily report) {
        Links links = report.links();
        for (int link = 0; link < links.size(); link++) {
            double weight = links.weight(link) == algebra.zero() ? EdgeChanges.NO_EDGE : links.weight(link);
            link(hosts.copyIn(part, links.sender(link)), hosts.copyIn(part, links.receiver(link)), weight);
        }
        PartReport.Senders senders = report.senders();
        for (int i = 0; i < senders.hosts().length; i++) {
            int copy = hosts.copyIn(part, senders.hosts()[i]);
            degrees[copy] = senders.degrees()[i];
            outWeights[copy] = senders.outWeights()[i];
            loads[copy] = senders.loads()[i];
            resized.add(hosts.hostOf(copy));
        }
        bound.include(report.largestShare(), report.keepsSigns());
    }

    private void link(int senderCopy, int receiverCopy, double weight) {
        int sender = hosts.hostOf(senderCopy);
        int receiver = hosts.hostOf(receiverCopy);
        double old = out.put(sender, receiver, receiverCopy, weight);
        if (Double.compare(old, weight) == 0) {
            return;
        }
        if (!algebra.isSum()) {
            in.put(receiver, sender, senderCopy, weight);
        } else if (sender == receiver) {
            changedLoops.add(sender);
            loops[sender] += (Double.isNaN(weight) ? 0 : weight) - (Double.isNaN(old) ? 0 : old);
        }
        if (complete) {
            changes.add(sender, receiver, old, weight);
        }
    }

    /** Completes the layer. Call this after all parts have reported, since a host's degree is a sum over the parts. */
    void finish() {
        resized.forEach(this::rescale);
        if (!complete) {
            out.pack();
            in.pack();
            forward[0] = out.lists();
            backward[0] = in.lists();
            complete = true;
        }
    }

    private void rescale(int host) {
        int degree = 0;
        double outWeight = 0;
        double load = 0;
        for (int copy = hosts.first(host); copy != HostCopies.NONE; copy = hosts.next(copy)) {
            degree += degrees[copy];
            outWeight += outWeights[copy];
            load += loads[copy];
        }
        factors[host] = readsDegree ? DegreeFactor.of(program, this, host, degree, outWeight) : 1;
        bound.include(load * Math.abs(factors[host]), factors[host] >= 0);
        if (factors[host] != oldFactors[host]) {
            rescaled.add(host);
        }
    }

    @Override
    public Algebra algebra() {
        return algebra;
    }

    @Override
    public GraphStore vertices() {
        return hosts.names();
    }

    @Override
    public int vertexOf(int host) {
        return hosts.isAlive(host) ? host : NONE;
    }

    @Override
    public int hostOf(VertexId id) {
        return hosts.find(id);
    }

    @Override
    public IndexSet newHosts() {
        return hosts.newHosts();
    }

    @Override
    public IndexSet formerHosts() {
        return hosts.formerHosts();
    }

    @Override
    public EdgeChanges changes() {
        return changes;
    }

    @Override
    public TransferBound bound() {
        return bound;
    }

    @Override
    public IndexSet rescaled() {
        return rescaled;
    }

    @Override
    public IndexSet changedSenders() {
        return changedLoops;
    }

    @Override
    public double oldFactor(int host) {
        return oldFactors[host];
    }

    @Override
    public double returning(int host) {
        return loops[host] * factors[host];
    }

    /** For a sum, returns the factor by which the host's degree in the whole graph scales all its messages. */
    @Override
    public double outWeight(int host) {
        return algebra.isSum() ? factors[host] : 1;
    }

    @Override
    public int limit() {
        return hosts.limit();
    }

    @Override
    public Adjacency[] forward() {
        return forward;
    }

    @Override
    public Adjacency[] backward() {
        return backward;
    }

    @Override
    public Vertex vertex(int host) {
        return new VertexView(hosts.names(), host);
    }
}
