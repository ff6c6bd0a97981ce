package org.layph.service.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.Layph;
import org.layph.StateFolder;
import org.layph.cli.internal.options.UpdateOptions;
import org.layph.cli.internal.options.Workload;
import org.layph.cli.internal.run.JobOptions;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.core.internal.plan.Traits;
import org.layph.formats.BatchSource;
import org.layph.graph.Graph;
import org.layph.internal.journal.Recovery;
import org.layph.program.Program;
import org.layph.service.internal.live.NamedQueries;

/** Opens the state folder, or begins it from the graph, and gives the engine the command's queries. */
final class Startup implements AutoCloseable {
    private final JobOptions options;
    private final Workload workload;
    private final CommandQueries queries;
    private final Path graphFile;
    private final Path folder;
    private final Terminal terminal;
    private Optional<BatchSource> batches = Optional.empty();
    private @Nullable List<Program> firstPrograms;

    Startup(
            JobOptions options,
            Workload workload,
            CommandQueries queries,
            Path graphFile,
            Path folder,
            Terminal terminal) {
        this.options = options;
        this.workload = workload;
        this.queries = queries;
        this.graphFile = graphFile;
        this.folder = folder;
        this.terminal = terminal;
    }

    Layph open(ServeLogs logs) {
        StateFolder state = StateFolder.at(folder).ownPrograms(this::ownProgram).beforeLastBatch(layph -> {
            queries.requireSameCommand(layph);
            logs.beforeLastBatch(layph);
        });
        Layph.Builder builder = options.streaming
                .saveEvery()
                .map(state::checkpointEvery)
                .orElse(state)
                .builder(this::firstGraph);
        Layph layph = UsageException.ifRefused(options.engine.configure(builder).monitor(terminal)::build);
        try {
            queries.complete(
                    layph,
                    () -> firstPrograms != null
                            ? firstPrograms
                            : workload.programs(layph.graph().copy(), options.reading, terminal),
                    terminal);
            return layph;
        } catch (RuntimeException | Error failure) {
            // Nothing has been acknowledged, and a graph left in the folder would take the place of a mended file.
            if (firstPrograms != null) {
                Recovery.discard(folder);
            }
            layph.close();
            throw failure;
        }
    }

    private Graph firstGraph() {
        UpdateOptions.Opened opened =
                options.updates.open(graphFile, options.reading, workload.sample(), terminal, options.live);
        batches = opened.batches();
        firstPrograms = workload.programs(opened.graph(), options.reading, terminal);
        return opened.graph();
    }

    /** The user's own programs need no graph. A command with a built-in algorithm gives one that the folder then refuses. */
    private Program ownProgram(Map<String, String> notes) {
        if (Traits.isBuiltIn(workload.sample())) {
            return workload.sample();
        }
        List<Program> programs = workload.ownPrograms();
        return programs.get(
                Math.min(programs.size() - 1, NamedQueries.positionOf(notes).orElse(0)));
    }

    /** The updates as the first start opened them, or else opened at the place in the notes. */
    Optional<BatchSource> takeUpdates(Map<String, String> notes) {
        Optional<BatchSource> opened = batches;
        batches = Optional.empty();
        return opened.or(() -> options.updates.replaysGraph()
                ? options.updates
                        .open(graphFile, options.reading, workload.sample(), terminal, options.live)
                        .batches()
                : options.updates.open(options.reading, workload.sample(), terminal, options.live, notes));
    }

    /** Closes updates that no one has taken. */
    @Override
    public void close() {
        batches.ifPresent(BatchSource::close);
    }
}
