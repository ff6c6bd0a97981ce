package org.layph.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** A module may use only those before it. The compiler sees only what a POM declares, so the POMs are what is checked. */
class ModuleOrderTest {
    private static final List<String> ORDER = List.of(
            "incremental-core",
            "layering",
            "replication",
            "shortcuts",
            "analysis",
            "formats",
            "parquet",
            "kafka",
            "engine",
            "light",
            "snapshots",
            "spark",
            "cli",
            "service",
            "spark-submit",
            "experiments",
            "compatibility");

    private static List<String> select(String module, String path) throws Exception {
        Document pom = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(Product.ROOT.resolve(module).resolve("pom.xml").toFile());
        NodeList nodes = (NodeList) XPathFactory.newInstance().newXPath().evaluate(path, pom, XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(position -> nodes.item(position).getTextContent())
                .toList();
    }

    private static List<String> modules() throws Exception {
        return select(".", "/project/modules/module");
    }

    @Test
    void theBuildListsEveryModuleInOrder() throws Exception {
        try (Stream<Path> folders = Files.list(Product.ROOT)) {
            assertThat(folders.filter(folder -> Files.exists(folder.resolve("pom.xml")))
                            .map(folder -> folder.getFileName().toString()))
                    .containsExactlyInAnyOrderElementsOf(modules());
        }
        assertThat(ORDER).containsSubsequence(modules());
    }

    @Test
    void aModuleUsesOnlyEarlierOnes() throws Exception {
        String ours = "//dependency[groupId='org.layph' or groupId='${project.groupId}']/artifactId";
        assertThat(select(".", ours)).isEmpty();
        assertThat(select("cli", ours)).contains("layph-engine");
        for (String module : modules()) {
            assertThat(select(module, "/project/artifactId")).containsExactly("layph-" + module);
            assertThat(select(module, ours))
                    .as("what %s uses", module)
                    .allMatch(used -> ORDER.subList(0, ORDER.indexOf(module)).contains(used.replace("layph-", "")));
        }
    }

    @Test
    void noModulePassesSparkOn() throws Exception {
        String passedOn = "/project/dependencies/dependency[groupId='org.apache.spark'"
                + " and not(scope='provided' or scope='test' or optional='true')]/artifactId";
        for (String module : modules()) {
            assertThat(select(module, passedOn)).as(module).isEmpty();
        }
    }
}
