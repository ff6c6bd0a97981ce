package org.layph.formats;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.LoggingMonitor;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.WeightUse;
import org.layph.formats.internal.text.Dates;
import org.layph.graph.Monitor;
import org.layph.program.Program;
import org.layph.program.WeightRange;

/** How to read a file. Whatever is not set is detected. Options that a kind of file has no use for are ignored. */
@SuppressWarnings("exports") // Its superclass is internal, and has no member that users need.
public final class ReadOptions extends ReadSettings.Carrier {
    /** Detects everything. */
    public static final ReadOptions DEFAULT = builder().build();

    private ReadOptions(ReadSettings settings) {
        super(settings);
    }

    /** Starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    ReadSettings settings() {
        return ReadSettings.of(this);
    }

    /** Collects options. A column is given by its name in the header, in any letter case, or by its number from 1. */
    public static final class Builder {
        private @Nullable Format format;
        private boolean undirected;
        private boolean simple;
        private @Nullable Path vertexFile;
        private @Nullable String source;
        private @Nullable String target;
        private @Nullable String weight;
        private @Nullable String time;
        private boolean unweighted;
        private boolean labels;
        private @Nullable Charset encoding;
        private @Nullable Character delimiter;
        private @Nullable Boolean decimalComma;
        private @Nullable Boolean header;
        private WeightRange weights = WeightRange.ANY;
        private WeightUse weightUse = WeightUse.UNKNOWN;
        private @Nullable Set<String> missing;
        private boolean skipBadRows;
        private @Nullable Boolean hashComments;
        private @Nullable Boolean separateIds;
        private @Nullable ChronoUnit timeUnit;
        private @Nullable String timeFormat;
        private Monitor monitor = LoggingMonitor.INSTANCE;

        private Builder() {}

        /** Reads this format, whatever the content looks like. */
        public Builder format(Format format) {
            this.format = requireNonNull(format);
            return this;
        }

        /** Makes every edge lead both ways, even if the format has directions. */
        public Builder undirected(boolean undirected) {
            this.undirected = undirected;
            return this;
        }

        /** Keeps only the first edge between each pair of vertices, now and in later updates. */
        public Builder simple(boolean simple) {
            this.simple = simple;
            return this;
        }

        /** Adds the vertices in the first column of this file. A {@code .e} file defaults to the {@code .v} beside it. */
        public Builder vertexFile(Path file) {
            this.vertexFile = requireNonNull(file);
            return this;
        }

        /** Takes each edge's source from this column. */
        public Builder sourceColumn(String column) {
            this.source = requireNonNull(column);
            return this;
        }

        /** Takes each edge's target from this column. */
        public Builder targetColumn(String column) {
            this.target = requireNonNull(column);
            return this;
        }

        /** Takes weights from this column, or in a format with attributes from this attribute. */
        public Builder weightColumn(String column) {
            this.weight = requireNonNull(column);
            return this;
        }

        /** Takes this column for the time, and so not for the weight. */
        public Builder timeColumn(String column) {
            this.time = requireNonNull(column);
            return this;
        }

        /** Gives every edge the weight 1, whatever the file says. */
        public Builder unweighted(boolean unweighted) {
            this.unweighted = unweighted;
            return this;
        }

        /** In a format whose vertices have labels, calls each vertex that has a label by it, and not by its id. */
        public Builder labels(boolean labels) {
            this.labels = labels;
            return this;
        }

        /** Decodes text that has no byte-order mark with this encoding. */
        public Builder encoding(Charset encoding) {
            this.encoding = requireNonNull(encoding);
            return this;
        }

        /**
         * Splits rows at this character; a space stands for any run of spaces and tabs.
         *
         * @throws IllegalArgumentException unless it is a tab or a printable ASCII character other than a quote
         */
        public Builder delimiter(char delimiter) {
            if (delimiter != '\t' && (delimiter < ' ' || delimiter > '~' || delimiter == '"')) {
                throw new IllegalArgumentException(
                        "a delimiter must be a tab or an ASCII character other than a quote");
            }
            this.delimiter = delimiter;
            return this;
        }

        /** Says whether numbers are written as {@code 1.234,5} (true) or as {@code 1,234.5} (false). */
        public Builder decimalComma(boolean decimalComma) {
            this.decimalComma = decimalComma;
            return this;
        }

        /** Says whether the first row names the columns. */
        public Builder header(boolean header) {
            this.header = header;
            return this;
        }

        /** Makes a weight outside this range an error that names its line. */
        public Builder weights(WeightRange weights) {
            this.weights = requireNonNull(weights);
            return this;
        }

        /**
         * Says which program will read the weights. That sets {@link #weights}, and for a built-in program it decides among
         * several columns: shortest paths take a length before a capacity, and components need neither.
         */
        public Builder weightsFor(Program program) {
            this.weightUse = WeightUse.of(program);
            return weights(program.weights());
        }

        /** Sets the words that mean no value. With none, {@code NA} and its like are names. */
        public Builder missing(Collection<String> words) {
            this.missing = Set.copyOf(words);
            return this;
        }

        /** Counts and reports the bad rows of a table or of updates, and goes on. */
        public Builder skipBadRows(boolean skip) {
            this.skipBadRows = skip;
            return this;
        }

        /** Says whether a line that begins with {@code #} and a word is a comment, or a row whose first name begins so. */
        public Builder comments(boolean comments) {
            this.hashComments = comments;
            return this;
        }

        /** Says whether the sources and the targets of a table are numbered apart, so that user 1 is not item 1. */
        public Builder separateIds(boolean separate) {
            this.separateIds = separate;
            return this;
        }

        /** Says what the numbers of the time column count. */
        public Builder timeUnit(ChronoUnit unit) {
            this.timeUnit = requireNonNull(unit);
            return this;
        }

        /**
         * Reads times as dates of this pattern, such as {@code dd/MM/yyyy HH:mm} or {@code %d/%m/%Y %H:%M}.
         *
         * @throws IllegalArgumentException if it is neither a pattern of {@code DateTimeFormatter} nor of {@code strftime}
         */
        public Builder timeFormat(String pattern) {
            Dates.formatter(pattern);
            this.timeFormat = pattern;
            return this;
        }

        /** Sends progress, and notices of what was guessed, to this monitor. */
        public Builder monitor(Monitor monitor) {
            this.monitor = requireNonNull(monitor);
            return this;
        }

        /** Returns the options. */
        public ReadOptions build() {
            return new ReadOptions(new ReadSettings(
                    format == null ? null : format.internal(),
                    undirected,
                    simple,
                    vertexFile,
                    new ReadSettings.Columns(source, target, weight, time),
                    unweighted,
                    labels,
                    encoding,
                    delimiter,
                    decimalComma,
                    header,
                    weights,
                    new ReadSettings.Rules(
                            missing, skipBadRows, hashComments, separateIds, timeUnit, timeFormat, weightUse),
                    monitor));
        }
    }
}
