package org.layph.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.layph.graph.Graph;
import org.layph.graph.Update;

class TimelineTest {
    private static Timeline read(String text, ReadOptions.Builder options) {
        return Timeline.read(Samples.stream(text), "t", options.build());
    }

    @Test
    void datesAreOrderedAcrossOffsetsAndTiesKeepTheirOrder() {
        Timeline timeline =
                read("1,2,2024-01-02\n2,3,2024-01-02T01:00+02:00\n3,4,2024-01-02 00:00:00Z\n", ReadOptions.builder());
        BatchSource source = timeline.byCount(3);

        assertThat(source.next().orElseThrow().updates())
                .extracting(update -> update.source().number())
                .containsExactly(2L, 1L, 3L);
        assertThat(source.line(0)).isEqualTo(2);
        assertThat(timeline.end() - timeline.start()).isEqualTo(3600);
    }

    @Test
    void anUnclearTimeIsAnError() {
        assertThatThrownBy(() -> read("1,2,1700000000\n2,3,2024-01-01", ReadOptions.builder()))
                .hasMessageContainingAll("t:2:", "must be a number");
        assertThatThrownBy(() -> read("1,2,01/02/2024", ReadOptions.builder()))
                .hasMessageContainingAll("order of day and month", "--time-format");
        assertThatThrownBy(() -> read("1,2,2024-02-30", ReadOptions.builder()))
                .hasMessageContainingAll("t:1:", "not a valid date");
        assertThatThrownBy(() -> read("1 2 5", ReadOptions.builder())).hasMessageContaining("--time-column");
    }

    @Property(tries = 80, seed = "3")
    void afterEachIntervalTheGraphIsTheWindow(@ForAll long seed, @ForAll boolean simple, @ForAll boolean undirected) {
        Random random = new Random(seed);
        List<int[]> rows = Stream.generate(() -> new int[] {
                    random.nextInt(4), random.nextInt(4), simple ? 2 : random.nextInt(3), random.nextInt(40)
                })
                .limit(1 + random.nextInt(40))
                .toList();
        ReadOptions.Builder options = ReadOptions.builder()
                .timeColumn("4")
                .simple(simple)
                .undirected(undirected)
                .format(Format.EDGE_LIST);
        int window = 1 + random.nextInt(15);
        int interval = 1 + random.nextInt(9);
        Timeline timeline = read(text(rows.stream()), options).window(window);
        Graph graph = timeline.emptyGraph();
        double now = timeline.start();
        List<List<Update>> batches = Samples.drain(timeline.byInterval(interval));
        for (List<Update> batch : batches) {
            Samples.apply(batch, graph);
            double end = now += interval;
            Graph expected =
                    Samples.read(text(rows.stream().filter(row -> end - window <= row[3] && row[3] < end)), options);
            assertThat(Samples.edges(graph)).isEqualTo(Samples.edges(expected));
        }
        assertThat(now).isGreaterThan(timeline.end()).isLessThanOrEqualTo(timeline.end() + interval);

        Graph counted = timeline.emptyGraph();
        Samples.drain(timeline.byCount(3)).forEach(batch -> Samples.apply(batch, counted));
        assertThat(Samples.edges(counted))
                .isEqualTo(Samples.edges(Samples.read(
                        text(rows.stream().filter(row -> row[3] + window > timeline.end())), options)));

        List<Update> all = batches.stream().flatMap(List::stream).toList();
        int skipped = random.nextInt(all.size() + 1);
        BatchSource resumed = timeline.byInterval(interval);
        resumed.skip(skipped);
        assertThat(Samples.drain(resumed).stream().flatMap(List::stream).toList())
                .isEqualTo(all.subList(skipped, all.size()));
    }

    private static String text(Stream<int[]> rows) {
        return rows.map(row -> row[0] + " " + row[1] + " " + row[2] + " " + row[3] + "\n")
                .collect(Collectors.joining());
    }
}
