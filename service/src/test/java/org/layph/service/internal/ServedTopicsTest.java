package org.layph.service.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.layph.kafka.Broker;

/** A service between two topics of a real broker. */
class ServedTopicsTest extends Services {
    private static final int RECORDS = 600;

    @Test
    void eachRecordIsAppliedOnceAcrossAKill() throws Exception {
        Broker broker = Broker.shared();
        String updates = broker.newTopic(2);
        String changes = broker.newTopic(2);
        String command = SSSP + "--updates " + broker.address(updates) + " --changes " + broker.address(changes)
                + " --batch-size 3 --batch-wait 20ms --save-every 7 --skip-bad-rows";
        // Each record adds an edge of a chain, so one that is lost cuts the chain, and one that is repeated adds an
        // edge.
        for (int partition = 0; partition < 2; partition++) {
            int first = 10 + partition;
            broker.send(
                    updates,
                    partition,
                    IntStream.range(0, RECORDS / 2)
                            .map(i -> first + 2 * i)
                            .mapToObj(vertex -> "a " + (vertex == 10 ? 1 : vertex - 1) + " " + vertex + " 1")
                            .toArray(String[]::new));
        }
        Process process = spawn(command);
        Client doomed = clientOf(process);
        until(() -> doomed.batch() > 10);
        process.destroyForcibly().waitFor();
        broker.send(updates, 0, "a 1 2 -5", "nonsense", "a 1 last 7");
        Run run = new Run(command);
        Client client = run.client();
        until(() -> client.get("/queries/sssp/values/last").status() == 200
                && client.metric("layph_graph_vertices") == 5 + RECORDS);
        assertThat(client.metric("layph_graph_edges")).isEqualTo(5 + RECORDS);
        assertThat(client.get("/queries/sssp/values/" + (9 + RECORDS))
                        .json()
                        .get("value")
                        .getAsInt())
                .isEqualTo(RECORDS);
        List<String> values =
                client.get("/queries/sssp/values").body().lines().skip(4).toList();
        run.stop();
        Map<String, String> lastRecords = new HashMap<>();
        broker.read(changes, records -> true)
                .forEach(record -> lastRecords.put(
                        record.key(), record.key() + "\t" + record.value().split("\t")[3]));
        assertThat(lastRecords.values()).containsExactlyInAnyOrderElementsOf(values);
    }
}
