package org.layph.spark.internal.driver;

import java.util.Map;
import java.util.stream.IntStream;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.PathKernel;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;
import org.layph.spark.internal.part.Report;

/** A minimum or maximum on the driver. */
final class UpperPaths extends UpperQuery implements Seeds {
    private final PathKernel kernel;

    /** By host, its own seed together with all that is uploaded to it. */
    private double[] messages = {};

    private boolean starting;

    UpperPaths(int id, Hosts hosts, UpperGraph upper, VertexProgram program, Trimming trimming) {
        super(id, hosts, upper, program);
        kernel = Kernels.paths(algebra, algebra.kind(), upper, this, trimming);
    }

    @Override
    void start() {
        hosts.living().forEach(host -> tally.note(seedOf(host)));
        messages = IntStream.range(0, hosts.limit()).mapToDouble(this::incoming).toArray();
        starting = true;
    }

    @Override
    void revise(Map<Integer, Report.OfQuery> reports) {
        kernel.begin();
        messages = Growth.ensure(messages, hosts.limit(), none());
        IndexSet reseeded = new IndexSet();
        hosts.touched().forEach(host -> {
            reseeded.add(host);
            if (hosts.isNew(host)) {
                tally.note(seedOf(host));
            }
        });
        reports.forEach((part, report) -> take(part, report, (copy, before) -> reseeded.add(hosts.hostOf(copy))));
        kernel.edgesChanged(upper.changes());
        reseeded.forEach(host -> {
            double message = incoming(host);
            if (message != messages[host]) {
                messages[host] = message;
                kernel.seedChanged(host);
            }
        });
    }

    @Override
    void iterate() {
        if (starting) {
            kernel.compute();
            hosts.living().forEach(this::moved);
            starting = false;
        } else {
            kernel.settle();
            kernel.log().forEach((host, old) -> moved(host));
        }
    }

    @Override
    boolean isConverged() {
        findDivisor();
        return true;
    }

    @Override
    double hostValue(int host) {
        return algebra.aggregate(kernel.value(host), none());
    }

    @Override
    double sentBy(int host) {
        return kernel.value(host) == none() ? algebra.zero() : kernel.value(host);
    }

    @Override
    double hostSum() {
        return hosts.living().mapToDouble(this::hostValue).sum();
    }

    @Override
    Effort effort() {
        return kernel.effort().plus(new Effort(lowerActivations, 0));
    }

    @Override
    public double of(int host) {
        return messages[host];
    }

    @Override
    public double none() {
        return seeds.none();
    }

    @Override
    public int nextSeeded(int from, int to) {
        return IntStream.range(from, to)
                .filter(host -> messages[host] != none())
                .findFirst()
                .orElse(to);
    }
}
