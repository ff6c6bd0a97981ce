package org.layph.snapshots;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    @Test
    void theJavaExamplePrintsWhatItSays(@TempDir Path folder) throws Exception {
        String page = Files.readString(Path.of(System.getProperty("layph.root"), "docs", "snapshots.md"));
        String code = page.split("```java\n", 2)[1].split("```", 2)[0];
        List<String> promised = code.lines()
                .filter(line -> line.contains("// prints "))
                .map(line -> line.replaceFirst(".*// prints ", ""))
                .toList();
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                "import java.util.*; import org.layph.graph.*; import org.layph.program.*; import org.layph.snapshots.*;"
                        + "class Example { public static void main(String[] arguments) {" + code + "}}");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).lines())
                .isNotEmpty()
                .isEqualTo(promised);
        assertThat(process.waitFor()).isZero();
    }
}
