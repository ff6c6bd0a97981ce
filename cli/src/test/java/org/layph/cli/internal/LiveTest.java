package org.layph.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Pipes, signals and the screen. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LiveTest extends Desk {
    private static final String LIVE = "run sssp @graph --source 0 --updates - --changes - ";

    private Process process;

    @AfterEach
    void stop() {
        if (process != null) {
            process.destroyForcibly();
        }
    }

    private BufferedReader start(String options) throws IOException {
        write("graph", "0 1 5");
        process = process(LIVE + options).start();
        return process.inputReader();
    }

    private void send(String lines) throws IOException {
        process.getOutputStream().write(lines.getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void answersEachBatchAndSavesOnASignalWhileThePipeIsSilent() throws Exception {
        BufferedReader answers = start("--save @state --output @result");
        send("u 0 1 3\ncommit\n");
        assertThat(answers.readLine()).isEqualTo("1\t1\t5\t3");
        send("u 0 1 2\ncommit\nu 0 1 1\n");
        assertThat(answers.readLine()).isEqualTo("2\t1\t3\t2");
        // The handle sends SIGTERM and, unlike the process, leaves the pipe open.
        process.toHandle().destroy();
        assertThat(process.waitFor()).isEqualTo(143);
        assertThat(read("errors")).contains("stopped after batch 2, saved in");
        assertThat(files()).containsExactlyInAnyOrder("graph", "state", "errors");
        assertThat(layph("resume @state").rows()).isEqualTo("0 0; 1 2");
    }

    @Test
    void endsQuietlyWhenItsReaderLeaves() throws Exception {
        start("--batch-size 1").close();
        send("u 0 1 3\n");
        assertThat(process.waitFor()).isZero();
        assertThat(read("errors")).doesNotContainIgnoringCase("pipe");
    }

    @Test
    void aBadLineLosesNoEarlierBatchAndAppliesNothingOfItsOwn() {
        write("graph", "0 1 5");
        Reply reply = layph(LIVE + "--save @state", "u 0 1 3; commit; u 0 1 2; oops");
        assertThat(reply.status()).isEqualTo(2);
        assertThat(reply.out()).isEqualTo("1\t1\t5\t3\n");
        assertThat(reply.err()).contains("standard input:4:", "stopped after batch 1");
        assertThat(layph("resume @state").rows()).isEqualTo("0 0; 1 3");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aTrickleIsAnsweredWithoutCommitAndResumesWhereTimeCutIt() throws Exception {
        BufferedReader answers = start("--batch-wait 1ms --save @state");
        send("u 0 1 3\n# note\nu 0 1 1");
        assertThat(answers.readLine()).isEqualTo("1\t1\t5\t3");
        send("2\n");
        assertThat(answers.readLine()).isEqualTo("2\t1\t3\t12");
        process.toHandle().destroy();
        assertThat(process.waitFor()).isEqualTo(143);

        String whole = "u 0 1 3; # note; u 0 1 12; ";
        for (String wait : List.of("", "--batch-wait 1ms", "--batch-wait 1y")) {
            for (String rest : List.of("commit; u 0 1 7", "u 0 1 7; commit")) {
                assertThat(layph("resume @state --updates - --changes - " + wait, whole + rest)
                                .rows())
                        .isEqualTo("3 1 12 7");
            }
        }
    }

    @Test
    void aWaitNeedsAUnitAndAStream() {
        write("graph", "0 1 5");
        layph(LIVE + "--batch-wait 200").refused("--batch-wait needs a span with a unit");
        layph(LIVE + "--batch-wait 1s --replay").refused("--replay", "--batch-wait");
        layph("run wcc @graph --batch-wait 1s").refused("--batch-wait needs --updates");
        layph("run wcc @graph --updates - --batch-wait 1s --spark local --checkpoints @folder")
                .refused("--batch-wait");
    }
}
