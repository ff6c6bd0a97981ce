package org.layph.cli.internal.generate;

import org.layph.cli.internal.terminal.Subcommand;
import picocli.CommandLine.Command;

/** {@code layph generate}. */
@Command(
        name = "generate",
        description = "Makes seeded graphs and update streams.",
        footer = {
            "  layph generate graph --vertices 100000 --weights 1:100 --output graph.txt",
            "  layph generate updates graph.txt --count 5000 --output updates.txt",
            "  layph generate tiles crawl.graph --copies 10 --output large.txt"
        },
        subcommands = {GenerateGraphCommand.class, GenerateUpdatesCommand.class, GenerateTilesCommand.class})
public final class GenerateCommand extends Subcommand {
    @Override
    public void run() {
        throw missingSubcommand();
    }
}
