package org.layph.analysis.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layph.analysis.Analysis;
import org.layph.analysis.Explanation;
import org.layph.analysis.samples.Paths;
import org.layph.analysis.samples.Sums;
import org.layph.analysis.samples.Wrapped;
import org.layph.core.internal.plan.Traits;
import org.layph.program.Algorithms;
import org.layph.program.Policy;

/** Loads Layph afresh in a class loader that hides part of its dependencies. */
class WithoutZ3Test {
    @Test
    void builtInsAskForNeitherZ3NorAsm() throws Exception {
        Hiding loader = new Hiding("com/microsoft/z3/", "tools/aqua/", "org/objectweb/");

        assertThat(loader.run(BuiltIns.class)).isEqualTo("MF true, MP true, MV false, ME false");
        assertThat(loader.refused).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "com/microsoft/z3/, Z3",
        "com/microsoft/z3/linux/ com/microsoft/z3/osx/ com/microsoft/z3/windows/, Z3",
        "org/objectweb/, ASM"
    })
    void otherProgramsFallBackAndSayWhy(String hidden, String library) throws Exception {
        Hiding loader = new Hiding(hidden.split(" "));

        for (int attempt = 0; attempt < 2; attempt++) {
            assertThat(loader.run(Others.class).lines())
                    .satisfiesExactly(
                            plain -> assertThat(plain).startsWith("ME " + library + " is not available here"),
                            declared -> assertThat(declared).startsWith("MP").contains("on trust", library),
                            builtIn -> assertThat(builtIn).isEqualTo("MF true UNKNOWN"));
        }
        assertThat(loader.refused).isNotEmpty();
    }

    public static final class BuiltIns implements Supplier<String> {
        @Override
        public String get() {
            return Stream.of(
                            Algorithms.pageRank(),
                            Algorithms.shortestPaths(1),
                            Algorithms.gcn(1, 2, 2),
                            Algorithms.labelPropagation(2))
                    .map(Planner::traitsOf)
                    .map(traits -> traits.policy() + " " + traits.canBeLayered())
                    .collect(Collectors.joining(", "));
        }
    }

    public static final class Others implements Supplier<String> {
        @Override
        public String get() {
            Traits plain = Planner.traitsOf(new Sums.Rank(0.5));
            Traits declared = Planner.traitsOf(new Wrapped(new Paths.Distance(1), Policy.MP));
            Explanation builtIn = Analysis.explain(Algorithms.pageRank());
            return String.join(
                    "\n",
                    plain.policy() + " " + plain.remark(),
                    declared.policy() + " " + declared.remark(),
                    builtIn.policy() + " " + builtIn.layered() + " "
                            + builtIn.conditions().get(0).verdict());
        }
    }

    private static final class Hiding extends ClassLoader {
        private final List<String> prefixes;
        private final List<String> refused = new ArrayList<>();

        Hiding(String... prefixes) {
            super(ClassLoader.getPlatformClassLoader());
            this.prefixes = List.of(prefixes);
        }

        String run(Class<? extends Supplier<String>> scenario) throws ReflectiveOperationException {
            return (String) ((Supplier<?>)
                            loadClass(scenario.getName()).getConstructor().newInstance())
                    .get();
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
                if (file == null) {
                    throw new ClassNotFoundException(name);
                }
                byte[] bytes = file.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        @Override
        protected URL findResource(String name) {
            if (prefixes.stream().anyMatch(name::startsWith)) {
                refused.add(name);
                return null;
            }
            return WithoutZ3Test.class.getClassLoader().getResource(name);
        }
    }
}
