package org.layph.formats.internal.table;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.VertexId;

/** Reads the two vertices of a row, where an end may be missing and the two columns may be numbered apart. */
final class EndIds {
    private static final Pattern PEOPLE = Pattern.compile(
            "(user|customer|author|person|actor|member|student|reviewer|buyer|patient|player|director)(id|idx|index|no|number)?");
    private static final Pattern THINGS = Pattern.compile(
            "(item|movie|film|product|book|paper|song|track|artist|business|tag|group|course|game|article|order|venue|team|event|shop|store|page|post|video|recipe|anime)(id|idx|index|no|number)?");

    private final Lines lines;
    private final Fields fields;
    private final Preamble preamble;
    private final End source;
    private final End target;

    /** Whether the names suggest two kinds of vertex. An id in both columns then has two readings. */
    private final boolean mayBeSeparate;

    private boolean toldOfSides;

    private static final class End {
        private final int column;
        private final boolean numbered;
        private final LongOpenHashSet seen = new LongOpenHashSet();

        /** What is put in front of each id, to keep it apart from those of the other column. */
        private String prefix = "";

        End(int column, TableSample sample) {
            this.column = column;
            numbered = sample.isNumeric(column)
                    || (!sample.column(column).isEmpty()
                            && sample.present(column).isEmpty());
        }
    }

    EndIds(Lines lines, Fields fields, Preamble preamble, TableSample sample, ColumnChoice columns) {
        this.lines = lines;
        this.fields = fields;
        this.preamble = preamble;
        source = new End(columns.source(), sample);
        target = new End(columns.target(), sample);
        ColumnNames header = sample.header();
        Boolean given = lines.settings().rules().separateIds();
        boolean declared = !header.idSpace(source.column).equals(header.idSpace(target.column));
        if (given == null ? declared : given) {
            source.prefix = prefix(header, source.column, declared, "source");
            target.prefix = prefix(header, target.column, declared, "target");
            lines.notice(
                    "spaces",
                    0,
                    "the two ends are numbered apart, so vertices are called " + source.prefix + "ID and "
                            + target.prefix + "ID; --id-spaces shared joins them");
        }
        String from = ColumnNames.key(header.label(source.column));
        String to = ColumnNames.key(header.label(target.column));
        mayBeSeparate = given == null
                && !declared
                && source.numbered
                && target.numbered
                && (matches(from, to) || matches(to, from));
        List<String> names = Stream.concat(
                        sample.present(source.column).stream(), sample.present(target.column).stream())
                .toList();
        if (!names.isEmpty()
                && names.stream().allMatch(name -> name.matches("[A-Z]{2}"))
                && lines.settings().rules().missing() == null) {
            fields.takeMissingWordsForNames();
            if (sample.column(source.column).contains("NA")
                    || sample.column(target.column).contains("NA")) {
                lines.notice(
                        "codes",
                        0,
                        "NA was read as a name, like the other codes of two letters; --missing NA makes it no value");
            }
        }
    }

    private static boolean matches(String people, String things) {
        return PEOPLE.matcher(people).matches() && THINGS.matcher(things).matches();
    }

    private static String prefix(ColumnNames header, int column, boolean declared, String otherwise) {
        String space = declared
                ? header.idSpace(column)
                : header.label(column).matches("\\d+|.*:.*")
                        ? otherwise
                        : header.label(column).replaceFirst("(?i)(?<=.)[ _]?id$", "");
        return space.isEmpty() ? "" : space + ":";
    }

    /** Whether both ends are numbers that stand for themselves. */
    boolean arePlainNumbers() {
        Set<String> missing =
                Objects.requireNonNullElse(lines.settings().rules().missing(), Set.of());
        return source.numbered
                && target.numbered
                && !mayBeSeparate
                && !areSeparate()
                && !preamble.isBipartite()
                && missing.stream().noneMatch(Decimals::isNumber);
    }

    boolean areSeparate() {
        return !source.prefix.equals(target.prefix);
    }

    boolean sourcesAreNames() {
        return !source.numbered;
    }

    /** Null if it is missing. */
    @Nullable
    VertexId source() {
        VertexId id = read(source, target);
        if (id != null && preamble.isBipartite() && preamble.leftVertices() >= 0) {
            fields.integer(source.column, "the left vertex", 0, preamble.leftVertices());
        }
        return id;
    }

    /** Null if it is missing. KONECT numbers both sides of a bipartite graph from 1, so the right side is moved behind the left. */
    @Nullable
    VertexId target() {
        if (!preamble.isBipartite()) {
            return read(target, source);
        }
        long right = fields.integer(target.column, "the right vertex", 1, Long.MAX_VALUE / 2);
        boolean counted = preamble.leftVertices() >= 0;
        if (!toldOfSides) {
            toldOfSides = true;
            lines.notice(
                    "bipartite",
                    0,
                    "the graph is bipartite, so right vertex v became "
                            + (counted ? preamble.leftVertices() + " + v" : "-v"));
        }
        return VertexId.of(counted ? preamble.leftVertices() + right : -right);
    }

    private @Nullable VertexId read(End end, End other) {
        if (fields.isDeclaredMissing(end.column) || (end.numbered && fields.looksMissing(end.column))) {
            lines.notice(
                    "end",
                    lines.number(),
                    "an end is missing (" + Lines.quote(fields.rough(end.column))
                            + "), so such a row gives a vertex and no edge"
                            + (fields.isEmpty(end.column) ? "" : "; --missing none makes it a name"));
            return null;
        }
        VertexId id = source.numbered && target.numbered ? fields.idAmongNumbers(end.column) : fields.id(end.column);
        if (mayBeSeparate && id.isNumber() && end.seen.add(id.number()) && other.seen.contains(id.number())) {
            throw lines.error(
                            "the id " + id
                                    + " is in both columns, which seem to hold different kinds of vertex; say --id-spaces separate, or --id-spaces shared")
                    .needingDecision();
        }
        return end.prefix.isEmpty() ? id : VertexId.of(end.prefix + id);
    }
}
