package org.layph.compatibility;

import java.util.Arrays;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Lists what a script can type: each command, with its arguments and the names of its options, one on each line. */
final class Flags {
    private Flags() {}

    static Stream<String> of(CommandLine line) {
        CommandSpec command = line.getCommandSpec();
        Stream<String> arguments = command.positionalParameters().stream()
                .map(argument -> " argument " + argument.index() + " takes " + argument.arity());
        Stream<String> options = command.options().stream()
                .flatMap(option -> Arrays.stream(option.names())
                        .map(name -> " " + name + (option.arity().min() > 0 ? " VALUE" : "")));
        return Stream.concat(
                Stream.of(Stream.of(""), arguments, options)
                        .flatMap(facts -> facts)
                        .map(fact -> command.qualifiedName() + fact),
                line.getSubcommands().values().stream().flatMap(Flags::of));
    }
}
