package org.layph.formats.internal.graph;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.layph.formats.internal.table.ColumnNames;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.ReadFacts;

/** Reads Cytoscape's SIF: a source, a kind of relation, and any number of targets. A line may also be one vertex alone. */
final class SifReader {
    private static final Pattern USUAL_RELATION = Pattern.compile("pp|pd|pr|rc|cr|gl|pm|mp|interacts[-_ ]with");

    private SifReader() {}

    /** The second column must hold words that are no vertices, and the first and the later ones must be of one kind. */
    static boolean recognises(List<String> lines) {
        String separator = lines.stream().anyMatch(line -> line.contains("\t")) ? "\\t+" : " +";
        List<List<String>> rows =
                lines.stream().map(line -> List.of(line.split(separator, -1))).toList();
        List<List<String>> related = rows.stream().filter(row -> row.size() > 1).toList();
        if (related.isEmpty()
                || related.stream()
                        .anyMatch(row -> row.size() == 2
                                || Decimals.isNumber(row.get(1))
                                || row.get(1).matches(".*[,;|>].*|--"))
                || rows.stream().limit(20).anyMatch(row -> new ColumnNames(row).namesBothEnds())) {
            return false;
        }
        Set<String> relations = related.stream().map(row -> row.get(1)).collect(Collectors.toSet());
        Set<String> sources = rows.stream().map(row -> row.get(0)).collect(Collectors.toSet());
        Set<String> targets =
                related.stream().flatMap(row -> row.stream().skip(2)).collect(Collectors.toSet());
        return Collections.disjoint(relations, sources)
                && Collections.disjoint(relations, targets)
                && (relations.stream().allMatch(USUAL_RELATION.asMatchPredicate())
                        || targets.stream().anyMatch(target -> sources.contains(target) && !Decimals.isNumber(target)));
    }

    /** If the file has tabs, only they separate, and names may hold spaces. */
    static void read(Lines lines, Assembly graph) {
        Fields fields = new Fields(lines);
        Character given = lines.settings().delimiter();
        char delimiter = given != null ? given : lines.head(1 << 20).contains("\t") ? '\t' : Fields.BLANKS;
        Set<String> relations = new TreeSet<>();
        while (lines.nextContent("#%`")) {
            if (fields.split(delimiter) == 2) {
                throw lines.error("expected a source, a relation and a target, but found " + Lines.quote(lines.text()));
            }
            int source = fields.count() == 0 ? -1 : graph.draft().vertex(fields.id(0));
            for (int field = 2; field < fields.count(); field++) {
                if (!fields.isEmpty(field)) {
                    graph.draft().edge(source, graph.draft().vertex(fields.id(field)), 1);
                }
            }
            if (fields.count() > 2 && relations.size() < 100) {
                relations.add(fields.rough(1));
            }
        }
        if (!relations.isEmpty()) {
            lines.notice(
                    "relations",
                    0,
                    "column 2 was taken for the relation, and each of " + ReadFacts.list(relations)
                            + " became an edge from its source; --undirected makes edges lead both ways");
        }
    }
}
