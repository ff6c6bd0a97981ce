package org.layph.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Enumeration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.layph.graph.Monitor;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;

/** A short wait must end a batch that nothing else ends, and a long one must not. Neither depends on speed. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BatchWaitTest {
    private static final Duration SHORT = Duration.ofMillis(1);
    private static final Duration LONG = Duration.ofDays(400_000);

    private final Pipe pipe = Pipe.open();
    private final OutputStream sender = Channels.newOutputStream(pipe.sink());

    BatchWaitTest() throws IOException {}

    @AfterEach
    void closePipe() throws IOException {
        sender.close();
        pipe.source().close();
    }

    private BatchSource open(int batchSize, Duration wait, ReadOptions options) {
        return UpdateFiles.open(Channels.newInputStream(pipe.source()), "pipe", batchSize, wait, options);
    }

    private BatchSource open(Duration wait) {
        return open(UpdateFiles.UNTIL_COMMIT, wait, ReadOptions.DEFAULT);
    }

    private void send(String text) throws IOException {
        sender.write(text.getBytes(StandardCharsets.UTF_8));
    }

    private static UpdateBatch edge(long source, long target) {
        return UpdateBatch.builder().addEdge(source, target).build();
    }

    @Test
    void halfALineWaitsForItsRestAndCommentsMakeNoBatch() throws IOException {
        try (BatchSource source = open(SHORT)) {
            send("# note\n\na 1 2\n# more\na 3 4");
            assertThat(source.next()).contains(edge(1, 2));
            assertThat(source.line(0)).isEqualTo(3);
            send("5\n# end\n");
            assertThat(source.next()).contains(edge(3, 45));
            sender.close();
            assertThat(source.next()).isEmpty();
            assertThat(source.next()).isEmpty();
            assertThat(source.consumed()).isEqualTo(2);
        }
    }

    @Test
    void aCommitAfterTheTimeWasUpAddsNoEmptyBatchButASecondOneDoes() throws IOException {
        try (BatchSource source = open(SHORT)) {
            send("a 1 2\n");
            assertThat(source.next()).contains(edge(1, 2));
            send("commit\na 2 3\n");
            assertThat(source.next()).contains(edge(2, 3));
            send("commit\ncommit\n");
            assertThat(source.next().orElseThrow().size()).isZero();
        }
    }

    @Test
    void commitTheSizeAndTheEndDoNotWait() throws IOException {
        try (BatchSource source = open(3, LONG, ReadOptions.DEFAULT)) {
            send("a 1\na 2\ncommit\na 3\na 4\na 5\ncommit\na 6");
            assertThat(source.next().orElseThrow().size()).isEqualTo(2);
            assertThat(source.next().orElseThrow().size()).isEqualTo(3);
            sender.close();
            assertThat(Samples.drain(source)).hasToString("[[add vertex 6]]");
        }
    }

    @Test
    void compressedJsonIsAnsweredAsFarAsItIsFlushed() throws IOException {
        try (BatchSource source = open(SHORT)) {
            OutputStream gzip = new GZIPOutputStream(sender, true);
            gzip.write("[{\"op\":\"add\",\"source\":1,\"target\":2},{\"op\":\"add\",\"source\":3"
                    .getBytes(StandardCharsets.UTF_8));
            gzip.flush();
            assertThat(source.next()).contains(edge(1, 2));
            gzip.write("0,\"target\":4}".getBytes(StandardCharsets.UTF_8));
            gzip.flush();
            assertThat(source.next()).contains(edge(30, 4));
        }
    }

    @Test
    void aStreamWithoutPausesCannotKeepABatchOpenAndLosesNothing() {
        InputStream endless = new SequenceInputStream(new Enumeration<InputStream>() {
            private long vertex;

            @Override
            public boolean hasMoreElements() {
                return true;
            }

            @Override
            public InputStream nextElement() {
                return Samples.stream("a " + vertex++ + "\n");
            }
        });
        try (BatchSource source =
                UpdateFiles.open(endless, "u", UpdateFiles.UNTIL_COMMIT, SHORT, ReadOptions.DEFAULT)) {
            long expected = 0;
            for (int batch = 0; batch < 20; batch++) {
                for (Update update : source.next().orElseThrow().updates()) {
                    assertThat(update.source().number()).isEqualTo(expected++);
                }
            }
            assertThat(expected).isGreaterThanOrEqualTo(20);
        }
    }

    @Test
    void whatArrivedWhileNoOneAskedMakesOneBatch() throws Exception {
        CountDownLatch asked = new CountDownLatch(1);
        InputStream watched = new FilterInputStream(Channels.newInputStream(pipe.source())) {
            private int lines;

            @Override
            public int read() throws IOException {
                int next = super.read();
                lines += next == '\n' ? 1 : 0;
                return next;
            }

            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                // The reader asks for more only once it has passed on all that it had.
                if (lines == 4) {
                    asked.countDown();
                }
                int count = super.read(bytes, from, length);
                lines += (int) IntStream.range(from, from + count)
                        .filter(at -> bytes[at] == '\n')
                        .count();
                return count;
            }
        };
        try (BatchSource source = UpdateFiles.open(watched, "u", 99, Duration.ofNanos(1), ReadOptions.DEFAULT)) {
            send("a 1 2\n");
            assertThat(source.next()).contains(edge(1, 2));
            send("a 3\na 4\na 5\n");
            asked.await();
            assertThat(source.next().orElseThrow().size()).isEqualTo(3);
        }
    }

    @Test
    void aBadLineFailsItsBatchAndEveryLaterCall() throws IOException {
        try (BatchSource source = open(LONG)) {
            send("a 1 2\ncommit\na 2 3\noops\na 3 4\ncommit\n");
            assertThat(source.next()).contains(edge(1, 2));
            assertThatThrownBy(source::next)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageStartingWith("pipe:4:");
            assertThatThrownBy(source::next).hasMessageStartingWith("pipe:4:");
        }
    }

    @Test
    void noticesComeOnTheCallersThread() throws IOException {
        List<Thread> threads = new CopyOnWriteArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public void notice(String message) {
                threads.add(Thread.currentThread());
            }
        };
        try (BatchSource source = open(
                2,
                LONG,
                ReadOptions.builder().skipBadRows(true).monitor(monitor).build())) {
            send("a 1\noops\na 2\n");
            assertThat(source.next().orElseThrow().size()).isEqualTo(2);
            assertThat(threads).containsExactly(Thread.currentThread());
        }
    }

    @Test
    void anInterruptEndsTheWaitForGood() {
        try (BatchSource source = open(LONG)) {
            Thread.currentThread().interrupt();
            assertThatThrownBy(source::next).isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertThatThrownBy(source::next).isInstanceOf(CancellationException.class);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aNamedPipeIsCutByTimeAndAFileIsNot(@TempDir Path folder) throws Exception {
        Path fifo = folder.resolve("fifo");
        assertThat(new ProcessBuilder("mkfifo", fifo.toString()).start().waitFor())
                .isZero();
        try (RandomAccessFile writer = new RandomAccessFile(fifo.toFile(), "rw");
                BatchSource source = UpdateFiles.open(fifo, 99, SHORT, ReadOptions.DEFAULT)) {
            writer.writeBytes("a 1 2\n");
            assertThat(source.next()).contains(edge(1, 2));
        }
        Path file = Files.writeString(folder.resolve("file"), "a 1 2\n".repeat(100_000));
        try (BatchSource source = UpdateFiles.open(file, 1 << 20, Duration.ofNanos(1), ReadOptions.DEFAULT)) {
            assertThat(source.next().orElseThrow().size()).isEqualTo(100_000);
        }
        assertThatThrownBy(() -> open(Duration.ZERO)).hasMessageContaining("must be positive");
    }
}
