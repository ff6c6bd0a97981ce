package org.layph.experiments.internal.benchmarks;

import java.time.Duration;
import java.util.List;
import org.layph.Layph;
import org.layph.Query;
import org.layph.StateFolder;
import org.layph.cli.internal.verify.Verification;
import org.layph.graph.Monitor;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/** Reads of one value through the library, while another thread applies batches to an engine with a state folder. */
final class LibraryReads implements Measurement {
    private static final double TOLERANCE = 1e-6;
    private static final Duration PAUSE = Duration.ofMillis(1);

    private final TemporaryFolder folder = new TemporaryFolder();
    private final List<List<UpdateBatch>> stream;
    private final List<VertexId> vertices;
    private final Layph layph;
    private final Query query;

    LibraryReads(Work.Loaded work) {
        stream = work.stream();
        vertices = work.graph().vertices();
        layph = StateFolder.at(folder.path())
                .builder(work::graph)
                .tolerance(TOLERANCE)
                .monitor(Monitor.SILENT)
                .build();
        query = layph.query(work.programs().get(0));
    }

    @Override
    public double[] turn(int number) {
        long start = System.nanoTime();
        double slowRead =
                PacedReader.during(() -> stream.get(number).forEach(layph::apply), vertices, query::value, PAUSE);
        return new double[] {
            slowRead,
            (double) (System.nanoTime() - start) / 1e6 / stream.get(number).size()
        };
    }

    @Override
    public void check() {
        new Verification(layph.graph(), query.program(), TOLERANCE, Monitor.SILENT)
                .error(query.program(), query.policy(), query::vector, query::label);
    }

    @Override
    public void close() {
        layph.close();
        folder.close();
    }
}
