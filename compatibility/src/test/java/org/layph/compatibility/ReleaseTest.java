package org.layph.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.layph.cli.internal.RootCommand;
import org.layph.cli.internal.terminal.Terminal;

/**
 * Whatever a program or a script could use of the release is still there. The lists in {@code released/} were made from
 * the release's jars. Today's lists are left in {@code target/}, to replace them at the next release.
 */
class ReleaseTest {
    private static List<String> released(String name) throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/released", name));
    }

    private static List<String> present(String name, Stream<String> facts) throws IOException {
        List<String> sorted = facts.distinct().sorted().toList();
        Files.write(Path.of("target", name), sorted);
        return sorted;
    }

    private static List<String> api() throws IOException {
        return present(
                "api.txt",
                Product.CLASSES.stream()
                        .filter(type -> !Product.isInternal(type.getPackageName()))
                        .map(JavaClass::reflect)
                        .flatMap(Signatures::of));
    }

    private static List<String> missing(List<String> wanted, List<String> found) {
        return wanted.stream().filter(fact -> !found.contains(fact)).toList();
    }

    @Test
    void everyReleasedClassAndMemberRemains() throws IOException {
        List<String> promised = released("api.txt").stream()
                .filter(fact -> !fact.contains(Signatures.ABSTRACT))
                .toList();
        assertThat(promised).contains("Layph has BatchReport apply(graph.UpdateBatch)");
        assertThat(missing(promised, api())).as("lost since the release").isEmpty();
    }

    @Test
    void noReleasedInterfaceAsksMoreOfItsImplementers() throws IOException {
        List<String> released = released("api.txt");
        List<String> obligations = api().stream()
                .filter(fact -> fact.contains(Signatures.ABSTRACT))
                .filter(fact -> released.contains(fact.split(" ")[0] + " can be extended"))
                .toList();
        assertThat(obligations).isNotEmpty();
        assertThat(missing(obligations, released)).as("new abstract methods").isEmpty();
    }

    @Test
    void everyReleasedCommandAndFlagRemains() throws IOException {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false);
        List<String> promised = released("flags.txt");
        assertThat(promised).contains("layph run --source VALUE", "layph layers --report VALUE");
        assertThat(missing(promised, present("flags.txt", Flags.of(RootCommand.commandLine(terminal)))))
                .as("lost since the release")
                .isEmpty();
    }
}
