package org.layph.formats.internal;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.layph.graph.Monitor;
import org.layph.program.WeightRange;

/** The values behind the public options. Null means "detect it". */
public record ReadSettings(
        @Nullable GraphFormat format,
        boolean undirected,
        boolean simple,
        @Nullable Path vertexFile,
        Columns columns,
        boolean unweighted,
        boolean labels,
        @Nullable Charset encoding,
        @Nullable Character delimiter,
        @Nullable Boolean decimalComma,
        @Nullable Boolean header,
        WeightRange weights,
        Rules rules,
        Monitor monitor) {
    /**
     * The options that settle what a file's content leaves open. They are serializable, so that Spark can ship them.
     *
     * @param missing the words that mean no value
     * @param hashComments whether a line that begins with # and a word is a comment, and not a row
     * @param separateIds whether sources and targets are numbered apart
     */
    public record Rules(
            @Nullable Set<String> missing,
            boolean skipBadRows,
            @Nullable Boolean hashComments,
            @Nullable Boolean separateIds,
            @Nullable ChronoUnit timeUnit,
            @Nullable String timeFormat,
            WeightUse weightUse)
            implements Serializable {
        Rules withMissing(Set<String> words) {
            return new Rules(words, skipBadRows, hashComments, separateIds, timeUnit, timeFormat, weightUse);
        }

        Rules withWeightUse(WeightUse use) {
            return new Rules(missing, skipBadRows, hashComments, separateIds, timeUnit, timeFormat, use);
        }
    }

    /** Each is a name or a number from 1. */
    public record Columns(
            @Nullable String source,
            @Nullable String target,
            @Nullable String weight,
            @Nullable String time) {}

    /** Lets other modules reach the settings behind the public options, which have no public method for it. */
    public abstract static class Carrier {
        private final ReadSettings settings;

        protected Carrier(ReadSettings settings) {
            this.settings = settings;
        }
    }

    public static ReadSettings of(Carrier options) {
        return options.settings;
    }

    public boolean saysHeader() {
        return header != null && header;
    }

    public boolean saysNoHeader() {
        return header != null && !header;
    }

    /** For a file that accompanies the one these settings describe, and need not share its layout. */
    public ReadSettings forCompanion() {
        Columns none = new Columns(null, null, null, null);
        return new ReadSettings(
                null, false, false, null, none, false, false, encoding, null, null, null, weights, rules, monitor);
    }

    public ReadSettings withMonitor(Monitor other) {
        return with(rules, other);
    }

    public ReadSettings withWeightUse(WeightUse use) {
        return with(rules.withWeightUse(use), monitor);
    }

    private ReadSettings with(Rules otherRules, Monitor otherMonitor) {
        return new ReadSettings(
                format,
                undirected,
                simple,
                vertexFile,
                columns,
                unweighted,
                labels,
                encoding,
                delimiter,
                decimalComma,
                header,
                weights,
                otherRules,
                otherMonitor);
    }

    /** The settings for typed records that have been written out as CSV, in which a null is an empty cell. */
    public ReadSettings forRecords(boolean named) {
        Set<String> missing = new HashSet<>(Set.of("", "NaN"));
        missing.addAll(Objects.requireNonNullElse(rules.missing(), Set.of()));
        return new ReadSettings(
                format,
                undirected,
                simple,
                vertexFile,
                columns,
                unweighted,
                labels,
                null,
                ',',
                false,
                named,
                weights,
                rules.withMissing(missing),
                monitor);
    }
}
