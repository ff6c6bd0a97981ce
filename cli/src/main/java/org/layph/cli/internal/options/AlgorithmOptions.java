package org.layph.cli.internal.options;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Program;
import org.layph.program.RoundProgram;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The first argument of a command, which names an algorithm, and the options that shape it. */
public final class AlgorithmOptions {
    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "ALGORITHM",
            completionCandidates = BuiltInAlgorithm.Names.class,
            description = "${COMPLETION-CANDIDATES}, or your own Program.java.")
    private String name = "";

    @Option(
            names = "--source",
            paramLabel = "ID",
            split = ",",
            description = "One query for each source. Put a name that has a comma in double quotes.")
    private List<String> sources = new ArrayList<>();

    @Option(names = "--damping", paramLabel = "D", description = "For pagerank and ppr. Default: 0.85.")
    private double damping = 0.85;

    @Option(names = "--weighted", description = "For pagerank and ppr: divide a rank among edges by their weights.")
    private boolean weighted;

    @Option(names = "--alpha", paramLabel = "A", description = "For katz. Default: 0.1.")
    private double alpha = 0.1;

    @Option(names = "--probabilities", description = "For viterbi: multiply the weights, and not their inverses.")
    private boolean probabilities;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "For cdlp, default 10. For a neural program, the number of layers of width 16, default 2.")
    private @Nullable Integer rounds;

    @Option(names = "--features", paramLabel = "FILE", description = "For neural programs: rows of 'id x1 x2 ...'.")
    private @Nullable Path features;

    @Option(
            names = "--matrices",
            paramLabel = "FILE",
            split = ",",
            description = "For neural programs: the weight matrices, layer after layer. Default: drawn from --seed.")
    private List<Path> matrices = new ArrayList<>();

    @Option(
            names = "--widths",
            paramLabel = "N",
            split = ",",
            description = "The width of each layer with drawn matrices.")
    private List<Integer> widths = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of drawn matrices. Default: 1.")
    private long seed = 1;

    @Option(names = "--epsilon", paramLabel = "E", description = "For gin. Default: 0.")
    private double epsilon;

    /** Checks the options, and compiles a user's file. */
    public Workload workload() {
        Workload workload = choose(sourceIds());
        UsageException.require(
                features != null
                        || !(isBuiltIn() && BuiltInAlgorithm.named(name).uses("--features")),
                name + " needs --features FILE");
        UsageException.require(
                features == null || workload.sample() instanceof RoundProgram,
                name + " does not use --features, which only a RoundProgram reads");
        return workload;
    }

    /** A program to look at and not to run, which therefore needs neither a source nor features. */
    public Program sample() {
        List<VertexId> given = sourceIds();
        if (given.isEmpty() && !isBuiltIn()) {
            checkUse(option -> option.equals("--features"));
            return UserProgram.compile(Path.of(name)).sample();
        }
        boolean standIn = given.isEmpty() && BuiltInAlgorithm.named(name).uses("--source");
        return choose(standIn ? List.of(VertexId.of(0)) : given).sample();
    }

    /** The user's source file, if the algorithm is not built in. */
    public Optional<Path> file() {
        return isBuiltIn() ? Optional.empty() : Optional.of(Path.of(name));
    }

    private boolean isBuiltIn() {
        return !name.toLowerCase(Locale.ROOT).endsWith(".java");
    }

    private Workload choose(List<VertexId> ids) {
        if (!isBuiltIn()) {
            checkUse(option -> option.equals("--source") || option.equals("--features"));
            List<Program> programs = UserProgram.compile(Path.of(name)).programs(ids);
            return new Workload(ids, features, programs.get(0), (width, reading) -> programs);
        }
        BuiltInAlgorithm algorithm = BuiltInAlgorithm.named(name);
        checkUse(algorithm::uses);
        if (algorithm.uses("--features")) {
            NeuralNetwork network = network(algorithm);
            return new Workload(
                    ids, features, network.seeded(1), (width, reading) -> List.of(network.program(width, reading)));
        }
        UsageException.require(!ids.isEmpty() || !algorithm.uses("--source"), name + " needs --source ID");
        List<Program> programs = UsageException.ifRefused(() -> ids.isEmpty()
                ? List.of(global(algorithm))
                : ids.stream().map(source -> from(source, algorithm)).toList());
        return new Workload(ids, null, programs.get(0), (width, reading) -> programs);
    }

    private Program from(VertexId source, BuiltInAlgorithm algorithm) {
        return switch (algorithm) {
            case SSSP -> Algorithms.shortestPaths(source);
            case BFS -> Algorithms.breadthFirst(source);
            case SSWP -> Algorithms.widestPaths(source);
            case SSNP -> Algorithms.narrowestPaths(source);
            case VITERBI -> probabilities ? Algorithms.mostProbablePaths(source) : Algorithms.viterbi(source);
            case REACH -> Algorithms.reachability(source);
            case PPR -> Algorithms.personalizedPageRank(source, damping, weighted);
            case PHP -> Algorithms.hittingProbability(source);
            default -> throw new IllegalStateException(algorithm + " has no source");
        };
    }

    private Program global(BuiltInAlgorithm algorithm) {
        return switch (algorithm) {
            case WCC -> Algorithms.connectedComponents();
            case PAGERANK -> Algorithms.pageRank(damping, weighted);
            case KATZ -> Algorithms.katz(alpha);
            case CDLP -> Algorithms.labelPropagation(rounds == null ? 10 : rounds);
            default -> throw new IllegalStateException(algorithm + " has a source");
        };
    }

    private NeuralNetwork network(BuiltInAlgorithm algorithm) {
        for (String option : List.of("--widths", "--rounds", "--seed")) {
            UsageException.require(matrices.isEmpty() || !given().contains(option), option + " contradicts --matrices");
        }
        UsageException.require(
                rounds == null || widths.isEmpty() || rounds == widths.size(), "--rounds contradicts --widths");
        UsageException.require(
                rounds == null || (rounds >= 1 && rounds <= 1000), "--rounds must be between 1 and 1000 for " + name);
        UsageException.require(widths.stream().allMatch(width -> width >= 1), "--widths must all be at least 1");
        List<Integer> layers = widths.isEmpty() ? Collections.nCopies(rounds == null ? 2 : rounds, 16) : widths;
        return new NeuralNetwork(algorithm, matrices, layers, seed, epsilon);
    }

    private void checkUse(Predicate<String> used) {
        for (String option : given()) {
            UsageException.require(used.test(option), name + " does not use " + option);
        }
    }

    private List<String> given() {
        return requireNonNull(spec).options().stream()
                .filter(option -> !option.originalStringValues().isEmpty())
                .map(OptionSpec::longestName)
                .toList();
    }

    private List<VertexId> sourceIds() {
        return sources.stream()
                .map(text -> text.strip().replaceFirst("^\"(.*)\"$", "$1"))
                .map(text -> UsageException.ifRefused(() -> VertexId.of(text)))
                .toList();
    }
}
