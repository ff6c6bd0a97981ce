package org.layph.cli.internal.snapshots;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.Mode;
import org.layph.cli.internal.options.Converters;
import org.layph.cli.internal.options.EngineOptions;
import org.layph.cli.internal.options.LayeringOptions;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.graph.Graph;
import org.layph.internal.Settings;
import org.layph.program.Program;
import org.layph.snapshots.SnapshotQuery;
import org.layph.snapshots.Snapshots;
import org.layph.snapshots.Strategy;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a query over snapshots is answered. */
final class SnapshotOptions {
    @Option(
            names = "--strategy",
            paramLabel = "NAME",
            converter = StrategyName.class,
            description = "${COMPLETION-CANDIDATES}. Default: auto, which takes cqrs or streaming.")
    private Strategy strategy = Strategy.AUTO;

    @Option(
            names = "--mode",
            paramLabel = "MODE",
            completionCandidates = EngineOptions.Modes.class,
            description = "The engine's mode for streaming: flat (the default), layered, auto or restart.")
    private @Nullable Mode mode;

    @Mixin
    private final LayeringOptions layering = new LayeringOptions();

    @Option(names = "--tolerance", paramLabel = "T", description = EngineOptions.TOLERANCE_HELP)
    private double tolerance = Settings.DEFAULT.tolerance();

    /** Refuses a bad value, or a strategy that the program cannot use, now and not after a long load. */
    void check(Program sample) {
        SnapshotQuery query = query(Snapshots.of(Graph.builder().build(), List.of()), sample);
        Strategy chosen = UsageException.ifRefused(query::check);
        UsageException.require(
                mode == null || chosen == Strategy.STREAMING, "--mode needs --strategy streaming, not " + strategy);
    }

    SnapshotQuery query(Snapshots snapshots, Program program) {
        SnapshotQuery query = snapshots.query(program).strategy(strategy);
        Optional.ofNullable(mode).ifPresent(query::mode);
        return UsageException.ifRefused(() -> query.threads(layering.threads())
                .layering(layering.maxSubgraphSize(), layering.replication())
                .tolerance(tolerance));
    }

    double tolerance() {
        return tolerance;
    }

    /** Reads a strategy by its name. */
    static final class StrategyName implements ITypeConverter<Strategy> {
        @Override
        public Strategy convert(String text) {
            return Converters.constant(text, Strategy.values());
        }
    }
}
