package org.layph.cli.internal.options;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.Format;
import org.layph.formats.GraphFiles;
import org.layph.formats.ReadOptions;
import org.layph.formats.ReadReport;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.program.Program;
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

    @Option(names = "--labels", description = "Where vertices have labels, call them by those.")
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

    @Option(
            names = "--missing",
            paramLabel = "TOKEN,...",
            description = "The words that mean no value; 'none' makes NA a name.")
    private @Nullable String missing;

    @Option(names = "--skip-bad-rows", description = "Count and report bad rows, and go on.")
    private boolean skipBadRows;

    @Option(
            names = "--comments",
            paramLabel = "yes|no",
            description = "Whether a line that begins with # and a word is a comment.")
    private Converters.@Nullable Answer comments;

    @Option(
            names = "--id-spaces",
            paramLabel = "separate|shared",
            description = "Whether sources and targets are numbered apart.")
    private Converters.@Nullable IdSpaces idSpaces;

    @Option(
            names = "--time-unit",
            paramLabel = "s|ms|us|ns|d|y",
            converter = Converters.TimeUnits.class,
            description = "What the numbers of the time column count.")
    private @Nullable ChronoUnit timeUnit;

    @Option(
            names = "--time-format",
            paramLabel = "PATTERN",
            description = "The form of its dates, such as 'dd/MM/yyyy HH:mm'.")
    private @Nullable String timeFormat;

    /** Reads a file, or for {@code -} standard input. The program is the one that will read the weights, if that is known. */
    public Graph read(Path file, @Nullable Program program, Terminal terminal) {
        ReadOptions options = builder(program, terminal).build();
        return Terminal.isStandard(file)
                ? GraphFiles.read(terminal.in(), STANDARD_INPUT, options)
                : GraphFiles.read(file, options);
    }

    /** As {@link #read}, and tells how the file was read. The report has the notices, so the terminal gets none. */
    public ReadReport inspect(Path file, Terminal terminal) {
        Monitor progress = new Monitor() {
            @Override
            public void progress(String stage, long done, long total) {
                terminal.progress(stage, done, total);
            }
        };
        ReadOptions options = builder(null, progress).build();
        return Terminal.isStandard(file)
                ? GraphFiles.inspect(terminal.in(), STANDARD_INPUT, options)
                : GraphFiles.inspect(file, options);
    }

    /** All the options, for the graph or a timeline. */
    public ReadOptions.Builder builder(@Nullable Program program, Monitor monitor) {
        UsageException.require(!unweighted || weightColumn == null, "--no-weights contradicts --weight-column");
        ReadOptions.Builder options = forText(monitor)
                .undirected(undirected)
                .simple(simple)
                .unweighted(unweighted)
                .labels(labels);
        Optional.ofNullable(program).ifPresent(options::weightsFor);
        Optional.ofNullable(idSpaces).ifPresent(answer -> options.separateIds(answer == Converters.IdSpaces.SEPARATE));
        Optional.ofNullable(timeUnit).ifPresent(options::timeUnit);
        Optional.ofNullable(timeFormat)
                .ifPresent(pattern -> UsageException.ifRefused(() -> options.timeFormat(pattern)));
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
    public ReadOptions.Builder forText(Monitor monitor) {
        ReadOptions.Builder options = ReadOptions.builder().monitor(monitor).skipBadRows(skipBadRows);
        Optional.ofNullable(missing)
                .ifPresent(words -> options.missing(words.equals("none") ? List.of() : List.of(words.split(",", -1))));
        Optional.ofNullable(comments).ifPresent(answer -> options.comments(answer == Converters.Answer.YES));
        Optional.ofNullable(encoding).ifPresent(options::encoding);
        Optional.ofNullable(decimal).ifPresent(mark -> options.decimalComma(mark == Converters.DecimalMark.COMMA));
        return options;
    }
}
