package org.layph.service.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.layph.service.internal.live.IdempotencyKeys;

/** The same command goes on from its folder. */
class RestartTest extends Services {
    @Test
    void queriesKeysAndValuesSurvive() throws IOException {
        String command = "serve sssp @graph --source 1,4 --state @state --port 0";
        Run first = new Run(command);
        Client client = first.client();
        client.post("a 3 5 1", "Idempotency-Key", "one").is("{batch: 1}");
        client.post("a 3 5 -1", "Idempotency-Key", "two").refuses(400, "weight");
        client.post("a 3 5 1", "Idempotency-Key", "one").is("{batch: 1}");
        client.addQuery("{'name': 'hops', 'algorithm': 'bfs', 'source': 4}").json();
        client.delete("/queries/sssp");
        String queries = client.get("/queries").body();
        Iterator<String> events = client.subscribe("/queries/hops/changes");
        first.stop();
        assertThat(events.next() + events.next()).contains("the service is stopping");
        Files.delete(folder.resolve("graph"));
        Run second = new Run(command);
        client = second.client();
        assertThat(client.get("/queries").body()).isEqualTo(queries).contains("hops", "sssp-2");
        assertThat(client.metric("layph_journal_lag_batches")).isZero();
        client.post("a 3 6 1", "Idempotency-Key", "one").is("{batch: 1}");
        assertThat(second.err.toString()).contains("going on after 1 batch", "came again with other updates");
        client.post("a 5 6 1", "Idempotency-Key", "two").is("{batch: 2}");
        client.get("/queries/sssp-2/values/6").is("{batch: 2, value: 9}");
    }

    @Test
    void onlyTheNewestKeysAreKept() {
        Map<String, String> notes = new HashMap<>(Map.of("other", "note"));
        for (int batch = 8; batch <= 12; batch++) {
            new IdempotencyKeys(notes, 3)
                    .remember("k" + (20 - batch), new IdempotencyKeys.Answer(batch, -1), notes::putAll);
            notes.values().removeIf(String::isEmpty);
        }
        assertThat(notes).containsOnlyKeys("other", "key.k10", "key.k9", "key.k8");
    }

    @Test
    void anotherCommandIsRefusedAndAFailedFirstStartLeavesNothing() throws IOException {
        write("loops", "1 1; ".repeat(20));
        new Run("serve katz @loops --state @state --port 0").fails(1, "katz");
        assertThat(folder.resolve("state")).isEmptyDirectory();
        Run run = new Run(SSSP);
        run.client();
        new Run(SSSP).fails(2, "in use");
        run.stop();
        new Run(SSSP.replace("--source 1", "--source 2")).fails(2, "holds 'sssp --source 1', not 'sssp --source 2'");
        new Run(SSSP + "--undirected").fails(2, "not 'sssp --source 1 --undirected'");
        Run renamed = new Run(SSSP.replace("@graph", "@loops") + "--mode layered");
        renamed.client().get("/queries/sssp/values/3").is("{batch: 0, value: 5}");
        assertThat(renamed.err.toString()).contains("loops is not read");
    }

    @Test
    void aStreamIsFollowedOnceAndTheEndDoesWhatRunDoes() throws IOException {
        write("updates", "a 3 5 1; a 3 5 1; a 5 6 1");
        String stream = "--updates @updates --batch-size 1 ";
        String command = SSSP + stream
                + "--changes @changes.csv --stats @stats --output @result --verify --save @saved --parents";
        Run first = new Run(command);
        Client client = first.client();
        until(() -> first.err.toString().contains("ended after 3 updates"));
        client.delete("/queries/sssp").refuses(409, "--changes needs");
        first.stop();
        write("updates", "a 3 5 1; a 3 5 1; a 5 6 1; d 2 3; a 1 oops x; a 1 9 1");
        Run second = new Run(command);
        Client again = second.client();
        until(() -> again.metric("layph_stream_failed") == 1);
        again.get("/health").is("{status: 'stream-failed', batch: 4}");
        again.post("a 6 7 1").is("{batch: 5}");
        second.stop();
        assertThat(second.err.toString()).contains("updates:5: ", "verified 7 values", "stopped after batch 5");
        write("updates", "a 3 5 1; a 3 5 1; a 5 6 1; d 2 3; a 6 7 1");
        assertThat(read("result"))
                .isEqualTo(output("run sssp @graph --source 1 --parents --changes @expected.csv " + stream))
                .isEqualTo(output("resume @saved"));
        assertThat(read("changes.csv")).isEqualTo(read("expected.csv"));
        assertThat(read("stats").lines()).hasSize(6);
    }

    @Test
    void yourOwnProgramIsServedAndRecovered() throws IOException {
        Files.writeString(folder.resolve("Toll.java"), """
                import org.layph.graph.*;
                import org.layph.program.*;
                public record Toll(VertexId source) implements VertexProgram {
                    public double initialValue(Vertex vertex) { return Double.POSITIVE_INFINITY; }
                    public double initialMessage(Vertex vertex) { return vertex.is(source) ? 0 : Double.POSITIVE_INFINITY; }
                    public double aggregate(double first, double second) { return Math.min(first, second); }
                    public double update(double value, double message) { return Math.min(value, message); }
                    public double generate(double value, double message, Edge edge) { return message + edge.weight() + 10; }
                    public WeightRange weights() { return WeightRange.NON_NEGATIVE; }
                }
                """);
        String command = "serve @Toll.java @graph --source 1,4 --state @state --port 0";
        Run first = new Run(command);
        first.client().post("a 3 5 1").json();
        first.stop();
        Client client = serve(command);
        client.get("/queries/Toll-2/values/5").is("{batch: 1, value: 42}");
        client.get("/queries/Toll/route?from=2&to=5").is("{batch: 1, value: 22, path: [2, 3, 5]}");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aDiskThatTakesNoMoreRefusesTheBatchAndSigtermExitsCleanly() throws Exception {
        Process process = spawn(SSSP, "sh", "-c", "ulimit -f 64; exec \"$@\"", "sh");
        Client client = clientOf(process);
        client.post("a 1 7 1; ".repeat(20_000), "Idempotency-Key", "one").refuses(507, "nothing was changed");
        client.get("/health").is("{status: 'read-only', batch: 0}");
        client.get("/queries/sssp/values/3").is("{batch: 0, value: 5}");
        client.post("a 1 7 1", "Idempotency-Key", "one").is("{batch: 1}");
        client.get("/health").is("{status: 'ready', batch: 1}");
        new Run(SSSP).fails(2, "in use by another process");
        CompletableFuture<Long> answered = CompletableFuture.supplyAsync(() -> postUntilRefused(client));
        until(() -> client.batch() > 3);
        process.toHandle().destroy();
        assertThat(process.waitFor()).as(read("errors")).isZero();
        assertThat(read("errors")).endsWith("stopped after batch " + answered.get() + "\n");
        assertThat(serve(SSSP).batch()).isEqualTo(answered.get());
    }

    /** Returns the last batch that was answered. A full disk may refuse some on the way. */
    private static long postUntilRefused(Client client) {
        long last = 0;
        try {
            for (Client.Answer answer = client.post("commit"); answer.status() != 503; answer = client.post("commit")) {
                last = answer.status() == 200 ? answer.json().get("batch").getAsLong() : last;
            }
        } catch (UncheckedIOException gone) {
            return last;
        }
        return last;
    }
}
