package org.layph.spark.internal.driver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.Spread;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.core.internal.store.Topology;
import org.layph.core.internal.store.VertexView;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.Algebra;
import org.layph.shortcuts.internal.DegreeFactor;
import org.layph.spark.internal.part.Links;
import org.layph.spark.internal.part.Report;

/** The upper layer of the whole graph in one algebra: the links that all parts report, between hosts. */
final class UpperGraph implements Topology {
    private final Hosts hosts;
    private final VertexProgram program;
    private final boolean readsDegree;
    private final Algebra algebra;
    private final CopyLists out = new CopyLists();
    private final CopyLists in = new CopyLists();
    private final Adjacency[] forward = {out.lists()};
    private final Adjacency[] backward = {in.lists()};
    private final EdgeChanges changes = new EdgeChanges();
    private final IndexSet resized = new IndexSet();
    private final Spread spread;
    private boolean complete;

    /** For a sum, by copy: what its part reported of the edges on which it sends. */
    private int[] degrees = {};

    private double[] outWeights = {};
    private double[] loads = {};

    /** For a sum, by host. */
    private double[] factors = {};

    private double[] oldFactors = {};
    private double[] loops = {};

    UpperGraph(Hosts hosts, VertexProgram program, Traits traits, Workers workers) {
        this.hosts = hosts;
        this.program = program;
        readsDegree = traits.reads().degree();
        algebra = Algebra.of(traits).orElseThrow();
        GraphView noEdges = hosts.names().view(false);
        spread = new Spread(noEdges, Kernels.sums(program, traits.reads(), noEdges, workers), traits.reads());
        begin();
    }

    /** Comes after the hosts have followed a batch. */
    void begin() {
        changes.clear();
        resized.forEach(host -> oldFactors[host] = factors[host]);
        resized.clear();
        out.ensureHosts(limit());
        if (algebra.isSum()) {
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

    void take(int part, Report.OfFamily report) {
        Links links = report.links();
        for (int link = 0; link < links.size(); link++) {
            double weight = links.weight(link) == algebra.zero() ? EdgeChanges.NO_EDGE : links.weight(link);
            link(hosts.copyIn(part, links.sender(link)), hosts.copyIn(part, links.receiver(link)), weight);
        }
        Report.Senders senders = report.senders();
        for (int i = 0; i < senders.hosts().length; i++) {
            int copy = hosts.copyIn(part, senders.hosts()[i]);
            degrees[copy] = senders.degrees()[i];
            outWeights[copy] = senders.outWeights()[i];
            loads[copy] = senders.loads()[i];
            resized.add(hosts.hostOf(copy));
        }
        spread.include(report.largestShare(), report.keepsSigns());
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
            loops[sender] += (Double.isNaN(weight) ? 0 : weight) - (Double.isNaN(old) ? 0 : old);
        }
        if (complete) {
            changes.add(sender, receiver, old, weight);
        }
    }

    /** Comes after the reports of all parts, since a host's degree is the sum of what they say. */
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
        for (int copy = hosts.first(host); copy != Hosts.NONE; copy = hosts.next(copy)) {
            degree += degrees[copy];
            outWeight += outWeights[copy];
            load += loads[copy];
        }
        factors[host] = readsDegree ? DegreeFactor.of(program, this, host, degree, outWeight) : 1;
        spread.include(load * Math.abs(factors[host]), factors[host] >= 0);
    }

    Algebra algebra() {
        return algebra;
    }

    Spread spread() {
        return spread;
    }

    /** The links that the last batch changed. */
    EdgeChanges changes() {
        return changes;
    }

    /** The hosts whose factor the last batch changed. */
    IntStream rescaled() {
        return Arrays.stream(resized.toArray()).filter(host -> factors[host] != oldFactors[host]);
    }

    double oldFactor(int host) {
        return oldFactors[host];
    }

    /** The share of what the host sends that comes straight back. */
    double returning(int host) {
        return loops[host] * factors[host];
    }

    /** For a sum, the factor that the host's degree in the whole graph puts on all that it sends. */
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
