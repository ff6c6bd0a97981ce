package org.layph.cli.internal.terminal;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * A command annotated for picocli, which fails by throwing. A later module adds one by naming a public subclass in
 * {@code META-INF/services/org.layph.cli.internal.terminal.Subcommand}.
 */
public abstract class Subcommand implements Runnable {
    @Spec
    private @Nullable CommandSpec spec;

    protected Subcommand() {}

    protected final CommandSpec spec() {
        return requireNonNull(spec);
    }

    /** The streams to use in place of those of {@link System}. */
    protected Terminal terminal() {
        return ((Subcommand) spec().root().userObject()).terminal();
    }

    protected final UsageException missingSubcommand() {
        return new UsageException("name a command: "
                + String.join(", ", spec().subcommands().keySet()) + "; see '" + spec().qualifiedName() + " --help'");
    }
}
