package org.layph.cli.internal.options;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.GraphFiles;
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
    private static final Set<String> OF_OWN_PROGRAMS = Set.of("--source", "--features", "--nearest", "--reverse");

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

    @Option(
            names = "--nearest",
            description = "One query for the best value from any source, and which source that is.")
    private boolean nearest;

    @Option(names = "--reverse", description = "Follow edges backwards: for paths, the distance to the source.")
    private boolean reverse;

    @Option(names = "--seeds", paramLabel = "FILE", description = "For ppr: rows of 'vertex [weight]', as one query.")
    private @Nullable Path seeds;

    @Option(names = "--damping", paramLabel = "D", description = "For pagerank and ppr. Default: 0.85.")
    private double damping = 0.85;

    @Option(names = "--weighted", description = "For pagerank and ppr: divide a rank among edges by their weights.")
    private boolean weighted;

    @Option(
            names = "--alpha",
            paramLabel = "A",
            description = "For katz: a number, or auto for one that is sure to converge. Default: 0.1.")
    private String alpha = "0.1";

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
            checkUse(OF_OWN_PROGRAMS::contains);
            return variant()
                    .apply(
                            List.of(VertexId.of(0)),
                            List.of(UserProgram.compile(Path.of(name)).sample()))
                    .get(0);
        }
        boolean standIn =
                given.isEmpty() && seeds == null && BuiltInAlgorithm.named(name).uses("--source");
        return choose(standIn ? List.of(VertexId.of(0)) : given).sample();
    }

    /** One built-in program, for a caller that must read no file, and that has the sources or the seeds as values. */
    public Program withoutFiles(List<VertexId> ids, Map<VertexId, Double> weights) {
        BuiltInAlgorithm algorithm = BuiltInAlgorithm.named(name);
        UsageException.require(
                !algorithm.uses("--features"), name + " needs files, so only the command line can name it");
        UsageException.require(ids.isEmpty() || algorithm.uses("--source"), name + " does not use --source");
        UsageException.require(weights.isEmpty() || algorithm.uses("--seeds"), name + " does not use --seeds");
        UsageException.require(ids.size() <= 1 || nearest, "one query has one --source, or several with --nearest");
        if (weights.isEmpty()) {
            return choose(ids).sample();
        }
        UsageException.require(ids.isEmpty(), "--seeds contradicts --source");
        checkUse(algorithm::uses);
        return variant()
                .orient(UsageException.ifRefused(() -> Algorithms.personalizedPageRank(weights, damping, weighted)));
    }

    /** The user's source file, if the algorithm is not built in. */
    public Optional<Path> file() {
        return isBuiltIn() ? Optional.empty() : Optional.of(Path.of(name));
    }

    private boolean isBuiltIn() {
        return !name.toLowerCase(Locale.ROOT).endsWith(".java");
    }

    /** How the programs are to be combined and turned. */
    public Variant variant() {
        return new Variant(nearest, reverse);
    }

    private Workload choose(List<VertexId> ids) {
        if (!isBuiltIn()) {
            checkUse(OF_OWN_PROGRAMS::contains);
            UsageException.require(!nearest || !ids.isEmpty(), "--nearest needs --source ID,ID,...");
            return fixed(ids, UserProgram.compile(Path.of(name)).programs(ids));
        }
        BuiltInAlgorithm algorithm = BuiltInAlgorithm.named(name);
        UsageException.require(
                !nearest || !algorithm.uses("--seeds"),
                name + " does not use --nearest; give its sources as --seeds FILE");
        checkUse(algorithm::uses);
        if (algorithm.uses("--features")) {
            NeuralNetwork network = network(algorithm);
            return late(network.seeded(1), (graph, width, reading) -> network.program(width, reading));
        }
        if (seeds != null) {
            UsageException.require(ids.isEmpty(), "--seeds contradicts --source");
            return seeded(seeds);
        }
        UsageException.require(
                !ids.isEmpty() || !algorithm.uses("--source"),
                name + " needs --source ID" + (algorithm.uses("--seeds") ? " or --seeds FILE" : ""));
        return fixed(
                ids,
                UsageException.ifRefused(() -> ids.isEmpty()
                        ? List.of(global(algorithm))
                        : ids.stream().map(source -> from(source, algorithm)).toList()));
    }

    private Workload fixed(List<VertexId> ids, List<Program> plain) {
        List<Program> programs = variant().apply(ids, plain);
        return new Workload(ids, features, programs.get(0), (graph, width, reading) -> programs);
    }

    /** One program that needs a file, which is read after the graph. */
    private Workload late(Program sample, Workload.Factory<Program> factory) {
        return new Workload(
                List.of(),
                features,
                variant().orient(sample),
                (graph, width, reading) -> List.of(variant().orient(factory.make(graph, width, reading))));
    }

    private Workload seeded(Path file) {
        UsageException.require(Files.exists(file), file + ": no such file");
        return late(
                UsageException.ifRefused(() -> from(VertexId.of(0), BuiltInAlgorithm.PPR)), (graph, width, reading) -> {
                    Map<VertexId, Double> weights = GraphFiles.readSeeds(graph, file, reading);
                    return UsageException.ifRefused(() -> Algorithms.personalizedPageRank(weights, damping, weighted));
                });
    }

    private Program katz() {
        try {
            return alpha.equalsIgnoreCase("auto") ? Algorithms.katz() : Algorithms.katz(Double.parseDouble(alpha));
        } catch (NumberFormatException word) {
            throw new UsageException("--alpha must be a number or auto, not '" + alpha + "'", word);
        }
    }

    private Program from(VertexId source, BuiltInAlgorithm algorithm) {
        return switch (algorithm) {
            case PPR -> Algorithms.personalizedPageRank(source, damping, weighted);
            case PHP -> Algorithms.hittingProbability(source);
            default -> algorithm.pathProgram(probabilities).orElseThrow().apply(source);
        };
    }

    private Program global(BuiltInAlgorithm algorithm) {
        return switch (algorithm) {
            case WCC -> Algorithms.connectedComponents();
            case PAGERANK -> Algorithms.pageRank(damping, weighted);
            case KATZ -> katz();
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
