package org.layph.cli.internal.options;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.Format;
import org.layph.formats.GraphFiles;
import org.layph.formats.ReadOptions;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.program.WeightRange;
import picocli.CommandLine.Option;

/** How to read graphs, and the files that go with them. */
public final class GraphOptions {
    /** What messages call the file {@code -}. */
    static final String STANDARD_INPUT = "standard input";

    @Option(names = "--undirected", description = "Every edge leads both ways.")
    private boolean undirected;

    @Option(names = "--simple", description = "Keep the first edge of each pair of vertices, in updates too.")
    private boolean simple;

    @Option(names = "--vertices", paramLabel = "FILE", description = "More vertices, from the first column of a file.")
    private @Nullable Path vertices;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "Read this format, whatever the content looks like: ${COMPLETION-CANDIDATES}.")
    private @Nullable Format format;

    @Option(
            names = "--source-column",
            paramLabel = "C",
            description = "The column of sources: its name, or its number from 1.")
    private @Nullable String sourceColumn;

    @Option(names = "--target-column", paramLabel = "C", description = "The column of targets.")
    private @Nullable String targetColumn;

    @Option(names = "--weight-column", paramLabel = "C", description = "The column or attribute of weights.")
    private @Nullable String weightColumn;

    @Option(
            names = "--time-column",
            paramLabel = "C",
            description = "The column of times, which is then not the weight.")
    private @Nullable String timeColumn;

    @Option(names = "--no-weights", description = "Every weight is 1, whatever the file says.")
    private boolean unweighted;

    @Option(names = "--labels", description = "In Pajek, GML and GraphML, call vertices by their labels.")
    private boolean labels;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The encoding of text without a byte-order mark.")
    private @Nullable Charset encoding;

    @Option(
            names = "--delimiter",
            paramLabel = "CHAR",
            converter = Converters.Delimiter.class,
            description = "The separator of columns: a character, 'tab' or 'space'.")
    private @Nullable Character delimiter;

    @Option(
            names = "--decimal",
            paramLabel = "comma|point",
            description = "Whether numbers look like 1.234,5 or 1,234.5.")
    private Converters.@Nullable DecimalMark decimal;

    @Option(names = "--header", paramLabel = "yes|no", description = "Whether the first row names the columns.")
    private Converters.@Nullable Answer header;

    /** Reads a file, or for {@code -} standard input. A weight outside the range is an error that names its line. */
    public Graph read(Path file, WeightRange weights, Terminal terminal) {
        ReadOptions options = builder(weights, terminal).build();
        return Terminal.isStandard(file)
                ? GraphFiles.read(terminal.in(), STANDARD_INPUT, options)
                : GraphFiles.read(file, options);
    }

    /** All the options, for the graph or a timeline. */
    public ReadOptions.Builder builder(WeightRange weights, Monitor monitor) {
        UsageException.require(!unweighted || weightColumn == null, "--no-weights contradicts --weight-column");
        ReadOptions.Builder options = forText(monitor)
                .undirected(undirected)
                .simple(simple)
                .unweighted(unweighted)
                .labels(labels)
                .weights(weights);
        Optional.ofNullable(vertices).ifPresent(options::vertexFile);
        Optional.ofNullable(format).ifPresent(options::format);
        Optional.ofNullable(sourceColumn).ifPresent(options::sourceColumn);
        Optional.ofNullable(targetColumn).ifPresent(options::targetColumn);
        Optional.ofNullable(weightColumn).ifPresent(options::weightColumn);
        Optional.ofNullable(timeColumn).ifPresent(options::timeColumn);
        Optional.ofNullable(header).ifPresent(answer -> options.header(answer == Converters.Answer.YES));
        Optional.ofNullable(delimiter).ifPresent(mark -> UsageException.ifRefused(() -> options.delimiter(mark)));
        return options;
    }

    public boolean isUnweighted() {
        return unweighted;
    }

    public boolean isSimple() {
        return simple;
    }

    boolean addsVertices() {
        return vertices != null;
    }

    /** Reads further updates as the run that saved this graph did, and refuses what would change the graph itself. */
    public void conformTo(Graph saved, boolean wasSimple, boolean wasUnweighted) {
        UsageException.require(!undirected || !saved.isDirected(), "--undirected cannot change a saved graph");
        UsageException.require(!simple || wasSimple, "--simple cannot change a saved graph");
        UsageException.require(vertices == null, "--vertices cannot change a saved graph; add them by updates");
        undirected = !saved.isDirected();
        simple = wasSimple;
        unweighted |= wasUnweighted;
    }

    /** Only the options that are not about a table's layout, for features and matrices. */
    ReadOptions.Builder forText(Monitor monitor) {
        ReadOptions.Builder options = ReadOptions.builder().monitor(monitor);
        Optional.ofNullable(encoding).ifPresent(options::encoding);
        Optional.ofNullable(decimal).ifPresent(mark -> options.decimalComma(mark == Converters.DecimalMark.COMMA));
        return options;
    }
}
