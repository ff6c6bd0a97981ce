package org.layph.cli.internal;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code layph completion}. */
@Command(
        name = "completion",
        description = "Prints a script that completes commands and options in bash and zsh.",
        footer = "  source <(layph completion)")
final class CompletionCommand extends Subcommand {
    @Override
    public void run() {
        terminal().print(AutoComplete.bash("layph", spec().root().commandLine()));
    }
}
