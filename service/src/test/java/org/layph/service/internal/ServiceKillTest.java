package org.layph.service.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Kills a service at random moments, and every other time during a checkpoint. No batch that was answered may be lost, and none applied twice. {@code -Dlayph.kills=200} makes more kills. */
class ServiceKillTest extends Services {
    private static final int VERTICES = 2000;
    private static final int EDGES = 8000;
    private static final String COMMAND = SSSP + "--mode layered --strict --save-every 3 --changes @changes";

    private final Random random = new Random(7);
    /** The graph after all batches that were answered: source, target and weight. */
    private final List<int[]> edges = new ArrayList<>();

    private final StringBuilder stream = new StringBuilder();
    private long answered;
    private String pending = "";
    private List<int[]> edgesAfterPending = List.of();

    @Test
    @Timeout(value = 1, unit = TimeUnit.HOURS)
    void noAnsweredBatchIsLostOrAppliedTwice() throws Exception {
        IntStream.range(0, EDGES).forEach(edge -> edges.add(randomEdge(edge % VERTICES)));
        write("graph", edges.stream().map(ServiceKillTest::line).collect(Collectors.joining()));
        drawBatch();
        int kills = Integer.getInteger("layph.kills", 3);
        int duringCheckpoint = 0;
        int unanswered = 0;
        int early = 0;
        for (int kill = 0; kill < kills || duringCheckpoint == 0; kill++) {
            if (kill % 8 == 7) {
                Process starting = spawn(COMMAND);
                Thread.sleep(random.nextInt(4000));
                starting.destroyForcibly().waitFor();
                early++;
            }
            Process process = spawn(COMMAND);
            Client client = clientOf(process);
            unanswered += check(client) ? 1 : 0;
            Set<String> leftBefore = unfinishedCheckpoints();
            CompletableFuture<?> posting = CompletableFuture.runAsync(() -> postUntilKilled(client));
            Thread.sleep(random.nextInt(400));
            while (kill % 2 == 0 && !posting.isDone() && leftBefore.containsAll(unfinishedCheckpoints())) {
                Thread.yield();
            }
            process.destroyForcibly().waitFor();
            posting.join();
            duringCheckpoint += leftBefore.containsAll(unfinishedCheckpoints()) ? 0 : 1;
        }
        Run last = new Run(COMMAND + " --verify");
        check(last.client());
        last.stop();
        write("updates", stream.toString());
        output("run sssp @graph --source 1 --updates @updates --changes @expected");
        assertThat(folder.resolve("changes")).hasSameBinaryContentAs(folder.resolve("expected"));
        assertThat(read("errors")).doesNotContain("internal error", "warning");
        System.out.printf(
                "%d batches; %d kills, %d during a checkpoint, %d after a batch and before its answer; %d more around the start%n",
                answered, kills, duringCheckpoint, unanswered, early);
    }

    /** Repeats the batch that was under way, and checks the state. Returns whether the folder had that batch already. */
    private boolean check(Client client) {
        long recovered = client.batch();
        assertThat(recovered).isBetween(answered, answered + 1);
        post(client);
        assertThat(client.batch()).isEqualTo(answered);
        assertThat(client.metric("layph_graph_edges")).isEqualTo(edges.size());
        double[] expected = bellmanFord();
        assertThat(client.get("/queries/sssp/values")
                        .body()
                        .lines()
                        .mapToDouble(row -> Double.parseDouble(row.split("\t")[1]))
                        .toArray())
                .isEqualTo(expected);
        return recovered == answered;
    }

    private void postUntilKilled(Client client) {
        assertThatThrownBy(() -> {
                    while (true) {
                        post(client);
                    }
                })
                .isInstanceOf(UncheckedIOException.class);
    }

    private void post(Client client) {
        client.post(pending, "Idempotency-Key", "batch " + (answered + 1)).is("{batch: " + (answered + 1) + "}");
        answered++;
        stream.append(pending).append("commit\n");
        edges.clear();
        edges.addAll(edgesAfterPending);
        drawBatch();
    }

    /** Each batch adds one more edge than it removes, so the number of edges shows how often it was applied. */
    private void drawBatch() {
        List<int[]> after = new ArrayList<>(edges);
        StringBuilder lines = new StringBuilder();
        for (int update = 0; update < 9; update++) {
            if (update % 2 == 0) {
                after.add(randomEdge(random.nextInt(VERTICES)));
                lines.append("a ").append(line(after.get(after.size() - 1)));
            } else {
                lines.append("d ").append(line(after.remove(random.nextInt(after.size()))));
            }
        }
        pending = lines.toString();
        edgesAfterPending = after;
    }

    private int[] randomEdge(int source) {
        return new int[] {
            source,
            random.nextInt(20) == 0 ? random.nextInt(VERTICES) : source / 50 * 50 + random.nextInt(50),
            1 + random.nextInt(50)
        };
    }

    private static String line(int[] edge) {
        return edge[0] + " " + edge[1] + " " + edge[2] + "\n";
    }

    private double[] bellmanFord() {
        double[] distances = new double[VERTICES];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        distances[1] = 0;
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int[] edge : edges) {
                if (distances[edge[0]] + edge[2] < distances[edge[1]]) {
                    distances[edge[1]] = distances[edge[0]] + edge[2];
                    changed = true;
                }
            }
        }
        return distances;
    }

    private Set<String> unfinishedCheckpoints() {
        return Set.of(folder.resolve("state").toFile().list((parent, name) -> name.endsWith(".part")));
    }
}
