package org.layph.cli.internal.describe;

import org.layph.cli.internal.terminal.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code layph completion}. */
@Command(
        name = "completion",
        description = "Prints a script that completes commands and options in bash and zsh.",
        footer = "  source <(layph completion)")
public final class CompletionCommand extends Subcommand {
    @Override
    public void run() {
        terminal().print(AutoComplete.bash("layph", spec().root().commandLine()));
    }
}
