package org.layph.cli.internal.generate;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.options.Converters;
import org.layph.formats.GraphGenerator;
import picocli.CommandLine.Option;

/** What all generators take. */
final class GeneratorOptions {
    @Option(
            names = "--weights",
            paramLabel = "MIN:MAX",
            converter = Converters.Range.Parser.class,
            description = "Draw integer weights from this range.")
    private Converters.@Nullable Range weights;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same output. Default: 1.")
    private long seed = 1;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write here, and not to standard output. A .gz name is compressed.")
    private Path output = Path.of("-");

    GraphGenerator configure(GraphGenerator generator) {
        weights().ifPresent(range -> generator.weights(range.min(), range.max()));
        return generator.seed(seed);
    }

    Optional<Converters.Range> weights() {
        return Optional.ofNullable(weights);
    }

    long seed() {
        return seed;
    }

    Path output() {
        return output;
    }
}
