package org.layph.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.junit.jupiter.api.Test;

/**
 * The compiler holds the boundaries between the modules that have descriptors. Spark's jars cannot be modules, so the modules
 * that run with them have none, and this test holds them to the same exports.
 */
class BoundariesTest {
    /** The internal packages that the modules without a descriptor offer, each with the modules that may use it. */
    private static final Map<String, Set<String>> OFFERED = Map.of(
            "org.layph.spark.internal.driver",
            Set.of("layph.spark.submit"),
            "org.layph.spark.internal.transport",
            Set.of("layph.spark.submit"),
            "org.layph.cli.internal.describe",
            Set.of("layph.experiments"),
            "org.layph.cli.internal.options",
            Set.of("layph.service", "layph.spark.submit", "layph.experiments"),
            "org.layph.cli.internal.output",
            Set.of("layph.service", "layph.spark.submit", "layph.experiments"),
            "org.layph.cli.internal.run",
            Set.of("layph.service", "layph.spark.submit"),
            "org.layph.cli.internal.snapshots",
            Set.of("layph.experiments"),
            "org.layph.cli.internal.terminal",
            Set.of("layph.service", "layph.spark.submit", "layph.experiments"),
            "org.layph.cli.internal.verify",
            Set.of("layph.spark.submit", "layph.experiments"));

    private static String moduleOf(JavaClass type) {
        String location = type.getSource().orElseThrow().getUri().toString();
        return "layph." + location.replaceFirst(".*/([a-z-]+)/target/.*", "$1").replace('-', '.');
    }

    private static Stream<Dependency> ownDependencies() {
        return Product.CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> Product.CLASSES.contain(use.getTargetClass().getName()));
    }

    @Test
    void aModuleUsesOnlyTheInternalPackagesExportedToIt() throws IOException {
        Map<String, Set<String>> allowed = new HashMap<>(OFFERED);
        try (Stream<Path> folders = Files.list(Product.ROOT)) {
            Path[] described = folders.map(folder -> folder.resolve("target/classes"))
                    .filter(classes -> Files.exists(classes.resolve("module-info.class")))
                    .toArray(Path[]::new);
            ModuleFinder.of(described).findAll().stream()
                    .flatMap(module -> module.descriptor().exports().stream())
                    .forEach(export -> allowed.put(export.source(), export.targets()));
        }
        List<Dependency> crossing = ownDependencies()
                .filter(use -> Product.isInternal(use.getTargetClass().getPackageName())
                        && !moduleOf(use.getOriginClass()).equals(moduleOf(use.getTargetClass())))
                .toList();
        assertThat(crossing).isNotEmpty();
        assertThat(crossing.stream()
                        .filter(use -> !allowed.getOrDefault(
                                        use.getTargetClass().getPackageName(), Set.of())
                                .contains(moduleOf(use.getOriginClass())))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void noPublicPackageIsPartOfACycle() {
        Graph<String, DefaultEdge> packages = new DefaultDirectedGraph<>(DefaultEdge.class);
        ownDependencies()
                .forEach(use -> Graphs.addEdgeWithVertices(
                        packages,
                        use.getOriginClass().getPackageName(),
                        use.getTargetClass().getPackageName()));
        assertThat(packages.vertexSet()).contains("org.layph");
        assertThat(new KosarajuStrongConnectivityInspector<>(packages).stronglyConnectedSets())
                .filteredOn(cycle -> cycle.size() > 1 && !cycle.stream().allMatch(Product::isInternal))
                .isEmpty();
    }

    @Test
    void noTwoClassesHaveOneName() {
        assertThat(Product.CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.endsWith("-info")))
                .doesNotHaveDuplicates();
    }
}
