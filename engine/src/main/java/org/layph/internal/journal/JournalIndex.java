package org.layph.internal.journal;

import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The names in a journal's folder, on one machine or on Spark. A checkpoint is named for the last record that it includes, and a segment for its first record. So a checkpoint supersedes all earlier ones, and all segments up to its own number. */
public final class JournalIndex {
    private static final String CHECKPOINT = "layph-checkpoint-";

    private final String segmentPrefix;
    private final List<String> names;
    private final Pattern numbered;

    public JournalIndex(String segmentPrefix, List<String> names) {
        this.segmentPrefix = segmentPrefix;
        this.names = names;
        numbered = Pattern.compile("(" + CHECKPOINT + "|" + segmentPrefix + ")(\\d{1,18})(\\.draft)?");
    }

    public static String checkpointName(long number) {
        return CHECKPOINT + number;
    }

    public OptionalLong lastCheckpoint() {
        return numbers(CHECKPOINT).max();
    }

    /** The numbers of the segments after a checkpoint, ascending. */
    public long[] segmentsAfter(long checkpoint) {
        return numbers(segmentPrefix)
                .filter(number -> number > checkpoint)
                .sorted()
                .toArray();
    }

    /** The files, drafts included, that can be deleted once this checkpoint is on the disk. */
    public List<String> supersededBy(long checkpoint) {
        return matches()
                .filter(name -> Long.parseLong(name.group(2)) <= checkpoint)
                .map(Matcher::group)
                .filter(name -> !name.equals(checkpointName(checkpoint)))
                .toList();
    }

    private LongStream numbers(String prefix) {
        return matches()
                .filter(name -> name.group(1).equals(prefix) && name.group(3) == null)
                .mapToLong(name -> Long.parseLong(name.group(2)));
    }

    private Stream<Matcher> matches() {
        return names.stream().map(numbered::matcher).filter(Matcher::matches);
    }
}
