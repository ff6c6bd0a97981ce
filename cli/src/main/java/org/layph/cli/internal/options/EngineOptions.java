package org.layph.cli.internal.options;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.graph.Graph;
import org.layph.internal.Settings;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.Trimming;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How the engine keeps results current. */
public final class EngineOptions {
    public static final String STRICT_HELP = "Make deleting what is absent an error, and not a warning.";
    public static final String TOLERANCE_HELP =
            "For sums: the total error is at most T times the total of the values. Default: 1e-6.";

    @Option(
            names = "--mode",
            paramLabel = "MODE",
            completionCandidates = Modes.class,
            description = "auto (the default), layered, flat (incremental without layers) or restart (from scratch).")
    private @Nullable Mode mode;

    @Mixin
    private final LayeringOptions layering = new LayeringOptions();

    @Option(names = "--tolerance", paramLabel = "T", description = TOLERANCE_HELP)
    private @Nullable Double tolerance;

    @Option(
            names = "--trimming",
            paramLabel = "dependence|tag|approximate",
            description = "How minima and maxima handle deletions. Default: dependence.")
    private @Nullable Trimming trimming;

    @Option(names = "--defer-assignment", description = "Update a subgraph's values only when they are read.")
    private boolean deferAssignment;

    @Option(names = "--strict", description = STRICT_HELP)
    private boolean strict;

    /** Sets what the user gave, and leaves the rest as the builder has it. */
    public Layph.Builder configure(Layph.Builder builder) {
        Optional.ofNullable(mode).ifPresent(builder::mode);
        Optional.ofNullable(trimming).ifPresent(builder::trimming);
        Optional.ofNullable(tolerance).ifPresent(value -> UsageException.ifRefused(() -> builder.tolerance(value)));
        if (deferAssignment) {
            builder.deferAssignment(true);
        }
        if (strict) {
            builder.strict(true);
        }
        return layering.configure(builder);
    }

    /** Refuses a bad value now, and not after a long load. */
    public void check(Program program) {
        configure(Layph.builder(Graph.builder().build()));
        UsageException.require(
                trimming == null || program.declaredPolicy().orElse(Policy.MP) == Policy.MP,
                program.name() + " does not use --trimming, which is for minima and maxima");
    }

    public Mode mode() {
        return mode == null ? Mode.AUTO : mode;
    }

    public double tolerance() {
        return tolerance(Settings.DEFAULT.tolerance());
    }

    public double tolerance(double unlessGiven) {
        return tolerance == null ? unlessGiven : tolerance;
    }

    public LayeringOptions layering() {
        return layering;
    }

    public Optional<Trimming> trimming() {
        return Optional.ofNullable(trimming);
    }

    public boolean isStrict() {
        return strict;
    }

    public boolean defersAssignment() {
        return deferAssignment;
    }

    /** For completion in a shell. */
    public static final class Modes implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Mode.values()).map(Converters::nameOf).iterator();
        }
    }
}
