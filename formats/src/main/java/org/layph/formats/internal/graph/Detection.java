package org.layph.formats.internal.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.layph.formats.internal.GraphFormat;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.records.Tables;
import org.layph.formats.internal.text.Lines;

/** Tells a graph's format from its first lines. The file's name only breaks ties. */
public final class Detection {
    private static final int LINES = 1000;
    private static final int BYTES = 1 << 20;
    private static final Pattern XML = Pattern.compile(
            "\\s*(```\\w*\\s*)?<(\\?xml|!--|!DOCTYPE|(\\w+:)?graphml|gexf|html)", Pattern.CASE_INSENSITIVE);
    private static final Pattern GML = Pattern.compile("(?i)(\\w++\\s++(\"[^\"]*+\"|[\\w.]++)\\s++){0,9}graph\\s*+\\[");
    private static final Pattern DOT = Pattern.compile(
            "(?is)(\\s++|//[^\\n]*+|#[^\\n]*+|```\\w*+|/\\*.*?\\*/){0,200}+(strict\\s++)?(di)?graph\\b\\s*+(\"[^\"]*+\"|[^\\s,;{]++)?\\s*+\\{");
    private static final int FEW_NUMBERS_ROWS = 5;
    private static final Pattern FEW_NUMBERS = Pattern.compile("[-+.\\deE]++([\\s,;][-+.\\deE]++){1,3}");
    private static final Pattern GEXF = Pattern.compile("<(\\w+:)?gexf\\b");
    private static final Pattern TNTP =
            Pattern.compile("(?i)(\\s++|~[^\\n]*+){0,200}+<(NUMBER OF \\w+|FIRST THRU NODE|END OF METADATA)>");
    private static final Pattern DIMACS_COMMENT = Pattern.compile("(?i)c(\\s.*)?");
    private static final Pattern PROBLEM = Pattern.compile("(?i)p\\s+([a-z]\\w*\\s+)\\d+\\s+\\d+(\\s+\\d+)?");
    private static final Pattern ARC = Pattern.compile("(?i)[ae]\\s+\\d+\\s+\\d+(\\s+\\S+)?");
    private static final Pattern UPDATE =
            Pattern.compile("(?i)[adru+-]([\\s,;]+\\d+){2}([\\s,;]+\\S+)?|[ad+-][\\s,;]+\\d+|commit");

    private final Lines lines;
    private final String name;

    /** Without comments, but with the blank lines after the first row. */
    private final List<String> rows = new ArrayList<>();

    private boolean banner;
    private boolean namesColumns;
    private boolean declaresEdgeList;
    private boolean whole;

    private Detection(Lines lines) {
        this.lines = lines;
        this.name = lines.input().plainName();
    }

    public static GraphFormat of(Lines lines) {
        String head = lines.head(4096);
        if (XML.matcher(head).lookingAt()) {
            return GEXF.matcher(head).find() ? GraphFormat.GEXF : GraphFormat.GRAPHML;
        }
        if (Tables.isJson(lines)) {
            return GraphFormat.JSON;
        }
        if (DOT.matcher(lines.head(1 << 14)).lookingAt()) {
            return GraphFormat.DOT;
        }
        if (TNTP.matcher(head).lookingAt()) {
            return GraphFormat.TNTP;
        }
        Detection detection = new Detection(lines);
        detection.refuseBinary(head);
        if (GML.matcher(head.strip()).lookingAt()) {
            return GraphFormat.GML;
        }
        detection.sample();
        return detection.byKeywords();
    }

    private void refuseBinary(String head) {
        long controls = head.chars()
                .filter(c -> c > 0 && c < ' ' && "\t\n\r\f\032\033".indexOf(c) < 0)
                .count();
        if (controls > 1 + head.length() / 100) {
            throw refusal(
                    name.endsWith(".graph")
                            ? "a WebGraph file needs its .properties file beside it, and cannot be compressed again or piped"
                            : "this is not text, nor a binary format that is recognised; --format or --encoding may help");
        }
    }

    private void sample() {
        lines.mark();
        while (rows.size() < LINES && lines.bytesSinceMark() < BYTES && !whole) {
            whole = !lines.next();
            String line = whole ? "" : lines.text();
            namesColumns |= rows.isEmpty() && line.matches("# source target( weight)?");
            declaresEdgeList |=
                    rows.isEmpty() && line.matches("(?i)%\\s*(sym|asym|bip)\\s.*|#\\s*(Nodes:|FromNodeId).*");
            banner |= rows.isEmpty() && line.matches("(?i)%+\\s*MatrixMarket\\s.*");
            if (!whole && (line.isEmpty() ? !rows.isEmpty() : "#%`".indexOf(line.charAt(0)) < 0)) {
                rows.add(line);
            }
        }
        lines.reset();
    }

    private GraphFormat byKeywords() {
        if (banner || namesColumns || rows.isEmpty()) {
            return banner ? GraphFormat.MATRIX_MARKET : GraphFormat.EDGE_LIST;
        }
        String top = String.join("\n", rows.subList(0, Math.min(20, rows.size())));
        if (GML.matcher(top).lookingAt()) {
            return GraphFormat.GML;
        }
        if (rows.get(0).matches("(?i)\\*(vertices|network)\\b.*")) {
            return GraphFormat.PAJEK;
        }
        if (rows.get(0).matches("(?i)(weighted)?adjacencygraph(\\s.*)?")) {
            return GraphFormat.LIGRA;
        }
        List<String> content = rows.stream().filter(row -> !row.isEmpty()).toList();
        if (name.endsWith(".sif")) {
            return GraphFormat.SIF;
        }
        if (isDimacs(content)) {
            return GraphFormat.DIMACS;
        }
        if (content.stream().allMatch(UPDATE.asMatchPredicate())
                && content.stream().anyMatch(row -> row.matches("(?i)commit|\\S+([\\s,;]+\\d+){2}.*"))) {
            throw refusal(
                    "this looks like a file of updates, not a graph; --format edge-list reads it as one all the same");
        }
        ReadSettings.Columns columns = lines.settings().columns();
        boolean namesAColumn = Stream.of(columns.source(), columns.target(), columns.weight(), columns.time())
                .anyMatch(Objects::nonNull);
        GraphFormat numeric = new NumericShape(lines, rows, whole).format();
        if (numeric != GraphFormat.EDGE_LIST || namesAColumn || declaresEdgeList) {
            return numeric;
        }
        // Several short rows of numbers are neither relations nor a square, and nearly every edge list begins so.
        if (content.size() > FEW_NUMBERS_ROWS
                && content.stream().limit(FEW_NUMBERS_ROWS).allMatch(FEW_NUMBERS.asMatchPredicate())) {
            return GraphFormat.EDGE_LIST;
        }
        if (SifReader.recognises(content)) {
            return GraphFormat.SIF;
        }
        return new MatrixShape(lines).isMatrix() ? GraphFormat.MATRIX : GraphFormat.EDGE_LIST;
    }

    /** Vertices too may be called a, c or p, so a letter alone proves nothing. */
    private boolean isDimacs(List<String> content) {
        List<String> records = content.stream()
                .filter(DIMACS_COMMENT.asMatchPredicate().negate())
                .toList();
        boolean prose = content.stream().anyMatch(row -> row.matches("(?i)c(\\s+\\S+\\s+[^-+.\\d\\s].*)?"));
        if (records.isEmpty()) {
            return prose || name.endsWith(".gr");
        }
        String first = records.get(0);
        if (PROBLEM.matcher(first).matches()
                || first.matches("(?i)p\\s+(sp|tw|td|edges?|col|max|min)\\s+\\S+\\s+\\S+")) {
            return true;
        }
        if (records.stream().allMatch(ARC.asMatchPredicate())) {
            return true;
        }
        boolean hinted = name.endsWith(".gr")
                || (prose && DIMACS_COMMENT.matcher(content.get(0)).matches());
        return hinted && (ARC.matcher(first).matches() || first.matches("(?i)(p\\s+)?\\d+\\s+\\d+"));
    }

    private InputFault refusal(String reason) {
        return new InputFault(lines.input().name(), 0, reason);
    }
}
