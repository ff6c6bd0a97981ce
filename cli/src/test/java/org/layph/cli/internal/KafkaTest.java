package org.layph.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.layph.kafka.Broker;

/** Runs against a real broker. A topic has no end, so a run here ends at a bad record or by a signal. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@DisabledOnOs(OS.WINDOWS)
class KafkaTest extends Desk {
    private static final String RUN = "run sssp @graph --source 0 --save @state ";
    private static final int PARTITIONS = 3;

    private final Broker broker = Broker.shared();
    private final String out = broker.newTopic(2);
    private final String changes = " --changes " + broker.address(out) + " ";
    private Process process;

    KafkaTest() throws Exception {}

    @BeforeEach
    void writeFiles() {
        write("graph", "0 1 5");
        write("patient", "default.api.timeout.ms=600000; fetch.max.wait.ms=10");
    }

    /** A slow machine must not pass for a broker that is gone. */
    @Override
    String[] words(String command) {
        boolean needsPatience = command.matches("(run|resume) .*kafka://.*") && !command.contains("--kafka-config");
        return super.words(needsPatience ? command + " --kafka-config @patient" : command);
    }

    @AfterEach
    void stop() {
        if (process != null) {
            process.destroyForcibly();
        }
    }

    private String updates(String topic) {
        return " --updates " + broker.address(topic) + " ";
    }

    private void terminateOnceWritten(String... vertices) throws InterruptedException {
        broker.read(
                out,
                records -> !process.isAlive()
                        || records.stream().map(ConsumerRecord::key).toList().containsAll(List.of(vertices)));
        process.toHandle().destroy();
        assertThat(process.waitFor()).as(read("errors")).isEqualTo(143);
    }

    private List<String> written() {
        return broker.read(out, records -> true).stream()
                .map(record -> record.value().replace('\t', ' '))
                .toList();
    }

    @Test
    void aBadRecordSavesAndCanBeSkippedAndASignalSaves() throws Exception {
        String in = broker.newTopic(1);
        broker.send(in, 0, "a 1 2 1", "a 0 9\nu 1", "a 0 8\nd 4 5", "a 2 3 1");
        Reply reply = layph(RUN + "--strict --batch-size 1" + updates(in) + changes);
        assertThat(reply.status()).isEqualTo(2);
        assertThat(reply.err()).contains(in + " (partition 0, offset 1):2: ", "stopped after batch 1, saved in");

        // A run on other updates must not lose the offsets.
        layph("resume @state --save @state --updates -", "a 7").succeeded();
        process = process("resume @state --save @state --skip-bad-rows" + updates(in) + changes)
                .start();
        terminateOnceWritten("3");
        assertThat(read("errors")).contains("offset 1):2: ", "offset 2):2: ", "the record is skipped", "saved in");
        assertThat(written()).containsExactlyInAnyOrder("1 2 NaN 6", "3 3 NaN 7");
        Reply saved = layph("resume @state");
        assertThat(saved.rows()).isEqualTo("0 0; 1 5; 2 6; 3 7; 7 Infinity");
        assertThat(saved.err()).contains("holds 3 updates");
        assertThat(KillTest.edges(folder.resolve("state"))).containsExactly("0 1 5.0", "1 2 1.0", "2 3 1.0");

        assertThat(layph("resume @state --skip 0" + updates(in)).err()).contains("offset 1");
        layph("resume @state --skip 1" + updates(in)).refused("--skip");
    }

    @Test
    void changesThatALostRunWroteAreRestated() throws Exception {
        layph(RUN + "--updates -" + changes, "a 0 2 1").succeeded();
        layph("resume @state --updates -" + changes, "u 0 1 3; a 1 4").succeeded();
        // The state knows nothing of that batch. The same updates in one batch with these change nothing.
        layph("resume @state --save @state --updates -" + changes, "u 0 1 3; a 1 4; u 0 1 5; d 4")
                .succeeded();
        layph("resume @state" + changes).succeeded();
        assertThat(written().stream().sorted(Comparator.comparing(line -> line.split(" ")[1])))
                .containsExactly("2 1 5 3", "1 1 5 5", "1 2 NaN 1", "2 4 NaN 4", "1 4 NaN NaN");
    }

    @Test
    void everyVertexIsRestatedIfWhatWasWrittenHasExpired() throws Exception {
        String topic = broker.newTopic(1);
        String flag = " --changes " + broker.address(topic);
        layph(RUN + flag).succeeded();
        layph("resume @state --updates -" + flag, "u 0 1 3").succeeded();
        broker.deleteBefore(topic, 0, 1);
        layph("resume @state" + flag).succeeded();
        assertThat(broker.read(topic, records -> true))
                .extracting(ConsumerRecord::value)
                .containsExactlyInAnyOrder("0\t0\t0\t0", "0\t1\t5\t5");
    }

    /** Parallel edges count, so a record that was applied twice or not at all shows in the graph. */
    @Test
    void killsLoseNoRecordAndRepeatNone() throws Exception {
        layph("generate graph --vertices 300 --degree 3 --weights 1:50 --output @graph")
                .succeeded();
        int kills = Integer.getInteger("layph.kills", 3);
        layph("generate updates @graph --weights 1:50 --output @updates --count " + 600 * kills)
                .succeeded();
        List<String> lines = read("updates").lines().toList();
        String in = broker.newTopic(PARTITIONS);
        String stream = " --batch-size 10 --batch-wait 5ms --save-every 7" + updates(in) + changes;
        Map<String, Double> told = layph(RUN + changes).values();
        Random random = new Random(11);
        for (int kill = 0; kill < kills; kill++) {
            sendByEdge(in, lines.subList(600 * kill, 600 * (kill + 1)));
            Files.deleteIfExists(folder.resolve("stats"));
            process = process("resume @state --stats @stats" + stream).start();
            int batches = 2 + random.nextInt(40);
            while (process.isAlive()
                    && (!files().contains("stats") || read("stats").lines().count() < batches)) {
                Thread.sleep(1);
            }
            assertThat(process.destroyForcibly().waitFor()).as(read("errors")).isEqualTo(137);
        }
        StringBuilder ends = new StringBuilder();
        for (int partition = 0; partition < PARTITIONS; partition++) {
            broker.send(in, partition, "a 0 end" + partition);
            ends.append("\na 0 end").append(partition);
        }
        process = process("resume @state" + stream).start();
        terminateOnceWritten("end0", "end1", "end2");

        Map<String, Double> expected = layph(
                        "run sssp @graph --source 0 --updates - --save @whole --verify", read("updates") + ends)
                .values();
        assertThat(layph("resume @state").values()).isEqualTo(expected);
        assertThat(KillTest.edges(folder.resolve("state"))).isEqualTo(KillTest.edges(folder.resolve("whole")));
        written().stream().map(line -> line.split(" ")).forEach(cells -> told.put(cells[1], Double.valueOf(cells[3])));
        assertThat(told).isEqualTo(expected);
    }

    private void sendByEdge(String topic, List<String> lines) throws Exception {
        Map<Integer, List<String>> byPartition = lines.stream()
                .collect(Collectors.groupingBy(line -> Integer.parseInt(line.split("\\s")[1]) % PARTITIONS));
        for (Map.Entry<Integer, List<String>> share : byPartition.entrySet()) {
            broker.send(topic, share.getKey(), share.getValue().toArray(String[]::new));
        }
    }

    @Test
    void aRunWhoseBrokerStopsIsSavedAndFails() throws Exception {
        write("client", "default.api.timeout.ms = 5000");
        CompletableFuture<Reply> reply;
        try (Broker own = new Broker()) {
            String in = own.newTopic(1);
            own.send(in, 0, "u 0 1 3\ncommit");
            reply = CompletableFuture.supplyAsync(
                    () -> layph(RUN + "--kafka-config @client --updates " + own.address(in) + " --stats @stats"));
            while (!reply.isDone()
                    && (!files().contains("stats") || read("stats").lines().count() < 2)) {
                Thread.sleep(1);
            }
        }
        assertThat(reply.get().status()).isEqualTo(1);
        assertThat(reply.get().err()).contains("no broker answered", "stopped after batch 1, saved in");
        assertThat(layph("resume @state").rows()).isEqualTo("0 0; 1 3");
    }

    @Test
    void refusesWhatCannotWork() throws Exception {
        String in = updates(broker.newTopic(1));
        layph(RUN + updates("absent")).refused("/absent: the topic does not exist");
        layph(RUN + "--updates kafka://localhost/t").refused("is not the address of a topic");
        layph(RUN + updates(out) + changes).refused("one topic");
        layph(RUN + "--replay" + in).refused("--replay", "a topic has none");
        layph("snapshots bfs @graph --source 0" + in).refused("a topic has none");
        layph("run wcc @graph --spark local" + in).refused("--spark takes no topic");
        layph("run wcc @graph --spark local" + changes).refused("--spark takes no topic");
        layph(RUN + "--kafka-config @client" + in).refused("client: no such file");
        write("client", "\uFEFFsecurity.protocol=none");
        layph(RUN + "--kafka-config @client" + changes).refused("security.protocol");
        layph(RUN + "--kafka-config @client").refused("--kafka-config needs");
        write("client", "ssl.truststore.location=C:\\users");
        layph(RUN + "--kafka-config @client" + in).refused("client: ", "backslash");
        Files.writeString(folder.resolve("client"), "security.protocol=SSL", StandardCharsets.UTF_16);
        layph(RUN + "--kafka-config @client" + in).refused("client: ", "UTF-8");
        assertThat(files()).doesNotContain("state");
    }
}
