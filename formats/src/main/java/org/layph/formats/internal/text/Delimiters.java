package org.layph.formats.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells from some lines what separates their fields. */
public final class Delimiters {
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"|\\s\\{.*+");
    private static final Pattern OPEN_QUOTE = Pattern.compile("(^|[\\s,;|])q*+\"");
    private static final Pattern ONLY_NUMBERS = Pattern.compile("[-+.\\deE \\t]++");
    private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=([ -~]?)\"?");

    /** Blank-separated fields, of which the third or a later one has a comma between digits. */
    private static final Pattern COMMA_IN_NUMBER =
            Pattern.compile("[^\\s,]++\\s++[^\\s,]++\\s(?:[^,]*\\s)?[-+]?[\\d.]++,\\d[-+\\d.,eE\\s]*+");

    private static final Pattern EMPTY_OR_COMMENT = Pattern.compile("(?s)[,;|\\s]*+|[#%`].*+");

    private Delimiters() {}

    /** The separator that a line such as {@code sep=;} announces, or 0. */
    public static char announced(String line) {
        Matcher hint = EXCEL_HINT.matcher(line);
        if (!hint.matches()) {
            return 0;
        }
        return hint.group(1).isEmpty() ? '\t' : hint.group(1).charAt(0);
    }

    /** The lines are stripped, and are neither blank nor comments. Titles among them are outvoted, or are cut off. */
    public static char detect(List<String> lines) {
        List<String> bare = lines.subList(lines.size() / 2, lines.size()).stream()
                .map(line -> line.length() > 2000 ? line.substring(0, 2000) : line)
                .map(line -> QUOTED.matcher(line).replaceAll("q"))
                .toList();
        if (bare.stream().allMatch(ONLY_NUMBERS.asMatchPredicate())) {
            boolean tabbedHeader = !lines.isEmpty()
                    && lines.stream()
                            .anyMatch(line -> line.contains("\t")
                                    && !ONLY_NUMBERS.matcher(line).matches())
                    && bare.stream().allMatch(line -> line.contains("\t") && !line.matches(".*\\d +\\d.*"));
            return tabbedHeader ? '\t' : Fields.BLANKS;
        }
        char best = Fields.BLANKS;
        long bestVotes = 0;
        for (char candidate : new char[] {'\t', ';', ',', '|'}) {
            long votes = bare.stream()
                    .filter(line -> line.indexOf(candidate) >= 0)
                    .filter(line ->
                            candidate != ',' || !COMMA_IN_NUMBER.matcher(line).matches())
                    .count();
            boolean blanksFit = bare.stream().allMatch(line -> line.contains(" ") || line.contains("\t"));
            if (votes > bestVotes && (2 * votes > bare.size() || !blanksFit)) {
                best = candidate;
                bestVotes = votes;
            }
        }
        return best;
    }

    /** Looks at the next lines, and leaves them to be read. */
    public static char detect(Lines lines) {
        Character given = lines.settings().delimiter();
        if (given != null) {
            return given;
        }
        List<String> sample = new ArrayList<>();
        char announced = 0;
        lines.mark();
        while (announced == 0 && sample.size() < 100 && lines.bytesSinceMark() < 1 << 20 && lines.next()) {
            String line = lines.text();
            // A quoted field may go on for a few lines.
            for (int more = 0;
                    more < 20
                            && OPEN_QUOTE
                                    .matcher(QUOTED.matcher(line).replaceAll("q"))
                                    .find()
                            && (!lines.isComment("#%") || line.startsWith("# layph:"))
                            && lines.extend();
                    more++) {
                line = lines.text();
            }
            announced = announced(line);
            if (!EMPTY_OR_COMMENT.matcher(line).matches()
                    || (lines.hashStartsNames() && HashNames.startsWithName(line))) {
                sample.add(line);
            }
        }
        lines.reset();
        return announced != 0 ? announced : detect(sample);
    }
}
