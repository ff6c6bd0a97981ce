package org.layph.formats.internal.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.layph.core.internal.store.Growth;
import org.layph.formats.internal.WeightUse;
import org.layph.formats.internal.table.ColumnNames;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.ReadFacts;

/** Reads a network file of the Transportation Networks collection: metadata in angle brackets, and then one link a row. */
final class TntpReader {
    private static final Pattern METADATA = Pattern.compile("<([A-Za-z ]++)>\\s*+(\\d{1,10}\\b)?.*+");

    /** The format fixes the order of the columns after the two nodes. Files spell their titles in many ways. */
    private static final List<String> COLUMNS =
            List.of("capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type");

    private TntpReader() {}

    static void read(Lines lines, Assembly graph) {
        Map<String, Long> metadata = new HashMap<>();
        Fields fields = new Fields(lines);
        int weight = weightColumn(lines);
        long links = 0;
        while (lines.nextContent("~#`")) {
            Matcher entry = METADATA.matcher(lines.text());
            if (entry.matches()) {
                metadata.put(
                        entry.group(1).strip().toUpperCase(Locale.ROOT),
                        entry.group(2) == null ? -1 : Long.parseLong(entry.group(2)));
                continue;
            }
            if (fields.splitLoosely(Fields.BLANKS) < 5 || !metadata.containsKey("NUMBER OF LINKS")) {
                throw lines.error(
                        "expected a link with two nodes, a capacity, a length and a time; only a TNTP file of a network is a graph");
            }
            String text = weight < 0 ? "1" : fields.rough(weight).replaceFirst(";$", "");
            graph.edge(
                    fields.integer(0, "a node", 0, Long.MAX_VALUE),
                    fields.integer(1, "a node", 0, Long.MAX_VALUE),
                    Fields.accepted(lines, fields.decimals().parse(text, "the weight")));
            links++;
        }
        Assembly.checkCount(lines, "links", metadata.getOrDefault("NUMBER OF LINKS", 0L), links);
        addUnlinkedNodes(lines, graph, metadata.getOrDefault("NUMBER OF NODES", 0L));
        if (metadata.getOrDefault("FIRST THRU NODE", 1L) > 1) {
            lines.notice(
                    "zones",
                    0,
                    "the file lets no traffic pass through the zones below node " + metadata.get("FIRST THRU NODE")
                            + ", but paths here may");
        }
    }

    /** Most files number their nodes from 1 to the declared count, but some leave gaps and go beyond it. */
    private static void addUnlinkedNodes(Lines lines, Assembly graph, long declared) {
        if (declared <= Growth.MAX_VERTICES
                && DeclaredSizes.areWithin(graph.draft().vertices(), 1, declared)) {
            graph.declare(lines, declared, 0, false);
            graph.vertices(1, declared);
        }
    }

    /** Returns the field of the weight, or -1. A road's length is the usual one. */
    private static int weightColumn(Lines lines) {
        String wanted = lines.settings().columns().weight();
        String name = wanted != null
                ? wanted
                : lines.settings().rules().weightUse() == WeightUse.CAPACITY ? "capacity" : "length";
        int column = name.matches("[3-9]|10") ? Integer.parseInt(name) - 3 : new ColumnNames(COLUMNS).named(name);
        if (column < 0) {
            throw lines.error(
                    0,
                    "--weight-column " + Lines.quote(name) + " names no column; the columns are "
                            + ReadFacts.list(COLUMNS));
        }
        lines.facts().use(ReadFacts.Role.SOURCE, "init_node");
        lines.facts().use(ReadFacts.Role.TARGET, "term_node");
        if (lines.settings().unweighted()) {
            return -1;
        }
        lines.facts().use(ReadFacts.Role.WEIGHT, COLUMNS.get(column));
        COLUMNS.stream().filter(other -> !other.equals(COLUMNS.get(column))).forEach(lines.facts()::passOver);
        if (wanted == null) {
            lines.notice(
                    "weights",
                    0,
                    "the weight is " + Lines.quote(name)
                            + ", but could be 'free_flow_time'; --weight-column picks another");
        }
        return column + 2;
    }
}
