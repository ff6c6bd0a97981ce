package org.layph.cli.internal;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.layph.Layph;

/**
 * Kills a stream at random moments, again and again. After each kill a copy is resumed to the end, and must give the
 * result, the graph and the log of changes of a run that was never stopped. {@code -Dlayph.kills=100} makes more kills.
 */
class KillTest extends Desk {
    private static final String STREAM = " --updates @updates --batch-size 10 ";
    private static final String RUN = "run sssp @graph --source 0 --mode layered --strict" + STREAM;

    private final Random random = new Random(5);

    @Test
    void everyKillResumesToTheRightAnswer() throws Exception {
        layph("generate graph --vertices 3000 --degree 5 --weights 1:50 --output @graph")
                .succeeded();
        layph("generate updates @graph --count 2000 --weights 1:50 --output @updates")
                .succeeded();
        String result = layph(RUN + "--changes @expected --save @whole").rows();
        int wanted = Integer.getInteger("layph.kills", 8);
        int kills = 0;
        int duringSave = 0;
        for (int attempt = 0; attempt < 5 * wanted && (kills < wanted || duringSave == 0); attempt++) {
            Set<String> leftBefore = unfinishedSaves();
            if (!killOnce(attempt % 2 == 0, leftBefore)) {
                Files.delete(folder.resolve("state"));
                continue;
            }
            kills++;
            duringSave += leftBefore.containsAll(unfinishedSaves()) ? 0 : 1;
            Files.copy(folder.resolve("changes"), folder.resolve("copy"), REPLACE_EXISTING);
            assertThat(layph("resume @state --changes @copy --save @resumed" + STREAM)
                            .rows())
                    .isEqualTo(result);
            assertThat(folder.resolve("copy")).hasSameBinaryContentAs(folder.resolve("expected"));
            assertThat(edges(folder.resolve("resumed"))).isEqualTo(edges(folder.resolve("whole")));
        }
        System.out.println(kills + " kills, " + duringSave + " of them during a save");
        assertThat(kills).isGreaterThanOrEqualTo(wanted);
        assertThat(duringSave).isPositive();
    }

    /** Returns false if the process had reached the end of the stream. */
    private boolean killOnce(boolean aimAtSave, Set<String> leftBefore) throws Exception {
        Path state = folder.resolve("state");
        String before = version(state);
        String command = before.isEmpty() ? RUN + "--save @state" : "resume @state" + STREAM;
        Process process = process(command + " --save-every 1 --changes @changes --output @result")
                .start();
        try {
            while (process.isAlive() && version(state).equals(before)) {
                Thread.sleep(1);
            }
            Thread.sleep(random.nextInt(150));
            while (aimAtSave && process.isAlive() && leftBefore.containsAll(unfinishedSaves())) {
                Thread.yield();
            }
        } finally {
            process.destroyForcibly();
        }
        int status = process.waitFor();
        assertThat(read("errors")).doesNotContain("internal error");
        assertThat(status).as(read("errors")).isNotEqualTo(2);
        return status != 0;
    }

    private static String version(Path file) throws IOException {
        return Files.exists(file) ? Files.getLastModifiedTime(file).toString() : "";
    }

    private Set<String> unfinishedSaves() throws IOException {
        Set<String> names = new HashSet<>(files());
        names.removeIf(name -> !name.startsWith(".layph-"));
        return names;
    }

    static List<String> edges(Path state) {
        List<String> edges = new ArrayList<>();
        try (Layph saved = Layph.open(state)) {
            saved.graph().forEachEdge((source, target, weight) -> edges.add(source + " " + target + " " + weight));
        }
        return edges.stream().sorted().toList();
    }
}
