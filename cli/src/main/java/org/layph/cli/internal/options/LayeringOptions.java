package org.layph.cli.internal.options;

import static org.layph.layering.internal.LayerOptions.DEFAULT_SUBGRAPH_SIZE;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.Layph;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.graph.Graph;
import org.layph.internal.Settings;
import org.layph.replication.Replication;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How to layer a graph, and on how many threads. */
public final class LayeringOptions {
    @Option(
            names = {"-K", "--max-subgraph-size"},
            paramLabel = "N",
            description = "The most vertices in a subgraph. Default: 2000.")
    private @Nullable Integer subgraphSize;

    @Option(
            names = "--replication",
            paramLabel = "RULE",
            description = "Which vertices stay on the upper layer: cover (the default), threshold:N or none.")
    private @Nullable Replication replication;

    @Option(
            names = "--levels",
            paramLabel = "N|auto",
            converter = LevelCount.class,
            description = "For minima and maxima: layer the upper layer again, to N levels in all. Default: auto.")
    private @Nullable Integer levels;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
    private @Nullable Integer threads;

    /** Sets what the user gave, and leaves the rest as the builder has it. */
    public Layph.Builder configure(Layph.Builder builder) {
        return UsageException.ifRefused(() -> {
            Optional.ofNullable(subgraphSize).ifPresent(builder::maxSubgraphSize);
            Optional.ofNullable(replication).ifPresent(builder::replication);
            Optional.ofNullable(levels).ifPresent(builder::levels);
            Optional.ofNullable(threads).ifPresent(builder::threads);
            return builder;
        });
    }

    /** K, as given or by default. */
    public int maxSubgraphSize() {
        return subgraphSize == null ? DEFAULT_SUBGRAPH_SIZE : subgraphSize;
    }

    public Replication replication() {
        return replication == null ? Replication.COVER : replication;
    }

    public int threads() {
        return threads == null ? Settings.DEFAULT.threads() : threads;
    }

    /** Refuses a bad value now, and not after a long load. */
    public void check() {
        configure(Layph.builder(Graph.builder().build()));
    }

    /** Reads {@code --levels}. */
    static final class LevelCount implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (text.equalsIgnoreCase("auto")) {
                return Settings.AUTO_LEVELS;
            }
            if (!text.matches("[1-9]\\d?") || Integer.parseInt(text) > Settings.MOST_LEVELS) {
                throw new TypeConversionException(
                        "'" + text + "' is not auto or a number from 1 to " + Settings.MOST_LEVELS);
            }
            return Integer.valueOf(text);
        }
    }
}
