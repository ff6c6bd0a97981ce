package org.layph.formats;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.layph.formats.internal.graph.GraphLoader;
import org.layph.formats.internal.text.ReadFacts;
import org.layph.graph.Graph;

/** A graph, and how its file was read. A column is given by its name, or by its number from 1 if it has none. */
public final class ReadReport {
    private final Graph graph;
    private final ReadFacts facts;

    ReadReport(GraphLoader.Loaded loaded) {
        graph = loaded.graph();
        facts = loaded.facts();
    }

    /** Returns the graph, which says whether it is directed and how large it is. */
    public Graph graph() {
        return graph;
    }

    /** Returns the format. */
    public Format format() {
        return Format.valueOf(facts.format().name());
    }

    /** Returns the column of sources; nothing in a format without columns. */
    public Optional<String> source() {
        return facts.column(ReadFacts.Role.SOURCE);
    }

    /** Returns the column of targets; nothing in a format without columns. */
    public Optional<String> target() {
        return facts.column(ReadFacts.Role.TARGET);
    }

    /** Returns the column or attribute of weights; nothing if there is none, or the format leaves no choice. */
    public Optional<String> weight() {
        return facts.column(ReadFacts.Role.WEIGHT);
    }

    /** Returns the column of times, if there is one. */
    public Optional<String> time() {
        return facts.column(ReadFacts.Role.TIME);
    }

    /** Returns what the first times of the file count, which is seconds for dates; nothing if they do not show it. */
    public Optional<ChronoUnit> timeUnit() {
        return facts.timeUnit();
    }

    /** Returns the columns or edge attributes that were not used. */
    public List<String> passedOver() {
        return facts.passedOver();
    }

    /** Returns the number of rows that gave no edge, because they were bad or lacked an end. */
    public long skippedRows() {
        return facts.skippedRows();
    }

    /** Returns each guess and each doubt as one line, with the flag that gives the other reading. */
    public List<String> notices() {
        return facts.notices();
    }
}
