package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layph.formats.BadInputException;
import org.layph.graph.UpdateBatch;
import org.layph.program.Algorithms;

/** Built-in algorithms on a graph built in code need the project's own classes and fastutil, and nothing else. */
class SmallClassPathTest {
    /** Runs inside the small class loader. */
    public static final class Job implements Function<Path, Double> {
        @Override
        public Double apply(Path file) {
            try (Layph layph = Layph.builder(Towns.ring(4, 10).toGraph())
                    .mode(Mode.LAYERED)
                    .build()) {
                Stream.of(
                                Algorithms.shortestPaths(0),
                                Algorithms.pageRank(),
                                Algorithms.connectedComponents(),
                                Algorithms.labelPropagation(2),
                                Algorithms.gcn(1, 2, 2))
                        .forEach(layph::query);
                layph.apply(UpdateBatch.builder().addEdge(0, 39, 0.5).build());
                layph.save(file);
            }
            try (Layph layph = Layph.open(file)) {
                return layph.queries().get(0).value(39);
            }
        }
    }

    /** The same, for the way of an error. */
    public static final class MissingFile implements Function<Path, String> {
        @Override
        public String apply(Path file) {
            try {
                return SavedState.read(file).toString();
            } catch (BadInputException missing) {
                return missing.reason();
            }
        }
    }

    @Test
    void builtInsNeedOnlyFastutil(@TempDir Path folder) throws Exception {
        List<URL> urls = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            if (Path.of(entry).getFileName().toString().matches("(test-)?classes|layph-.*|fastutil-.*")) {
                urls.add(Path.of(entry).toUri().toURL());
            }
        }
        try (URLClassLoader loader =
                new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            assertThatThrownBy(() -> loader.loadClass("org.objectweb.asm.ClassReader"))
                    .isInstanceOf(ClassNotFoundException.class);
            assertThat(run(loader, Job.class, folder.resolve("state"))).isEqualTo(0.5);
            assertThat(run(loader, MissingFile.class, folder.resolve("none")))
                    .asString()
                    .contains("no such file");
        }
    }

    private static Object run(ClassLoader loader, Class<?> job, Path file) throws ReflectiveOperationException {
        Class<?> copy = loader.loadClass(job.getName());
        return copy.getMethod("apply", Path.class).invoke(copy.getConstructor().newInstance(), file);
    }
}
