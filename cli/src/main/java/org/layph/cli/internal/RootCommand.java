package org.layph.cli.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ServiceLoader;
import org.layph.Mode;
import org.layph.cli.internal.describe.CompletionCommand;
import org.layph.cli.internal.describe.ExplainCommand;
import org.layph.cli.internal.describe.InspectCommand;
import org.layph.cli.internal.describe.LayersCommand;
import org.layph.cli.internal.generate.GenerateCommand;
import org.layph.cli.internal.options.Converters;
import org.layph.cli.internal.route.RouteCommand;
import org.layph.cli.internal.run.ResumeCommand;
import org.layph.cli.internal.run.RunCommand;
import org.layph.cli.internal.snapshots.SnapshotsCommand;
import org.layph.cli.internal.terminal.Subcommand;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.formats.Format;
import org.layph.program.Trimming;
import org.layph.replication.Replication;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The command itself, which only holds its subcommands. */
@Command(
        name = "layph",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = RootCommand.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        descriptionHeading = "%n",
        parameterListHeading = "%n",
        optionListHeading = "%nOptions:%n",
        commandListHeading = "%nCommands:%n",
        footerHeading = "%nExamples:%n",
        description = "Keeps the results of graph algorithms current while the graph changes.",
        footer = {
            "  layph run pagerank web.txt --top 10",
            "  layph run sssp roads.gr --source 1 --updates traffic.txt --batch-size 100",
            "  layph run --help"
        },
        subcommands = {
            RunCommand.class,
            ResumeCommand.class,
            RouteCommand.class,
            SnapshotsCommand.class,
            InspectCommand.class,
            LayersCommand.class,
            ExplainCommand.class,
            GenerateCommand.class,
            CompletionCommand.class
        })
public final class RootCommand extends Subcommand {
    private final Terminal terminal;

    private RootCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** With the arguments known, the commands of later modules are loaded only if they may be needed. */
    public static CommandLine commandLine(Terminal terminal, String... arguments) {
        CommandLine line = new CommandLine(new RootCommand(terminal));
        if (arguments.length == 0
                || arguments[0].equals("completion")
                || !line.getSubcommands().containsKey(arguments[0])) {
            ServiceLoader.load(Subcommand.class).forEach(line::addSubcommand);
        }
        LayersCommand.extend(requireNonNull(line.getSubcommands().get("layers")));
        return line.registerConverter(Replication.class, text -> Converters.convert(text, Replication::parse))
                .registerConverter(Format.class, text -> Converters.convert(text, Format::parse))
                .registerConverter(Charset.class, Converters::charset)
                .registerConverter(Mode.class, text -> Converters.constant(text, Mode.values()))
                .registerConverter(Trimming.class, text -> Converters.constant(text, Trimming.values()))
                .registerConverter(
                        Converters.Answer.class, text -> Converters.constant(text, Converters.Answer.values()))
                .registerConverter(
                        Converters.DecimalMark.class,
                        text -> Converters.constant(text, Converters.DecimalMark.values()))
                .registerConverter(
                        Converters.IdSpaces.class, text -> Converters.constant(text, Converters.IdSpaces.values()))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setPosixClusteredShortOptionsAllowed(true)
                .setColorScheme(Help.defaultColorScheme(Help.Ansi.OFF))
                .setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8));
    }

    @Override
    protected Terminal terminal() {
        return terminal;
    }

    @Override
    public void run() {
        throw missingSubcommand();
    }

    /** Reads the version that the build wrote. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            try (InputStream stream = requireNonNull(Version.class.getResourceAsStream("version.txt"))) {
                return new String[] {"layph " + new String(stream.readAllBytes(), StandardCharsets.UTF_8).strip()};
            }
        }
    }
}
