package org.layph.cli.internal.snapshots;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.UsageException;
import picocli.CommandLine.Option;

/** {@code --snapshots}: which of the snapshots are answered. */
final class SnapshotChoice {
    private static final String NUMBER = "(\\d{1,9}|last)";
    private static final Pattern RANGE = Pattern.compile(NUMBER + "(?:-" + NUMBER + "(?::(\\d{1,9}))?)?");

    @Option(
            names = "--snapshots",
            paramLabel = "LIST",
            description = "Only these snapshots, counted from 0: such as 3,10-15,last or, for every eighth, 0-last:8.")
    private @Nullable String list;

    /** Refuses a malformed list now and not after a long load. */
    void check() {
        ranges();
    }

    /** Returns the chosen numbers in ascending order, each once. */
    int[] among(int snapshots) {
        return list == null
                ? IntStream.range(0, snapshots).toArray()
                : ranges().stream()
                        .flatMapToInt(range -> numbers(range, snapshots))
                        .sorted()
                        .distinct()
                        .toArray();
    }

    private List<Matcher> ranges() {
        List<Matcher> ranges = new ArrayList<>();
        for (String part : list == null ? new String[0] : list.split(",", -1)) {
            Matcher range = RANGE.matcher(part.strip());
            UsageException.require(
                    range.matches() && step(range) > 0,
                    "--snapshots: '" + part + "' is not a number, FROM-TO, or FROM-TO:STEP with a step above 0");
            ranges.add(range);
        }
        return ranges;
    }

    private static IntStream numbers(Matcher range, int snapshots) {
        int from = number(range.group(1), snapshots);
        int to = range.group(2) == null ? from : number(range.group(2), snapshots);
        UsageException.require(from <= to, "--snapshots: " + range.group() + " runs backwards");
        return IntStream.iterate(from, number -> number <= to, number -> number + step(range));
    }

    private static int step(Matcher range) {
        return range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
    }

    private static int number(String text, int snapshots) {
        int number = text.equals("last") ? snapshots - 1 : Integer.parseInt(text);
        UsageException.require(
                number < snapshots, "--snapshots: there is no snapshot " + number + "; the last is " + (snapshots - 1));
        return number;
    }
}
