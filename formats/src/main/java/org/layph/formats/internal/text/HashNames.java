package org.layph.formats.internal.text;

import java.util.regex.Pattern;

/** Tells names that begin with #, such as hashtags, from comments. */
public final class HashNames {
    private static final int LINES = 500;
    private static final Pattern SECOND_NAME =
            Pattern.compile("[^\\s,;|]++(?:\\s*+[,;|]\\s*+|\\s++)#[\\p{L}\\p{N}_].*+");
    private static final Pattern TWO_NUMBERS = Pattern.compile("[-+\\d.]++[\\s,;|]++[-+\\d.]++([\\s,;|].*+)?");
    private static final Pattern COLUMN_TITLES =
            Pattern.compile("(?i)#(source|src|from|nodes?|vertices|u|node1|id)\\b.*+");

    private HashNames() {}

    /** Whether the line begins with # and goes straight on with a letter or digit. */
    public static boolean startsWithName(String line) {
        return line.length() > 1
                && line.charAt(0) == '#'
                && (Character.isLetterOrDigit(line.codePointAt(1)) || line.charAt(1) == '_');
    }

    /** No comment starts in the second column, so a # there shows that names can begin with it. The lines are left unread. */
    public static void detect(Lines lines) {
        boolean inSecondColumn = false;
        boolean numbered = false;
        lines.mark();
        for (int line = 0; line < LINES && !numbered && lines.bytesSinceMark() < 1 << 20 && lines.next(); line++) {
            String text = lines.text();
            numbered = TWO_NUMBERS.matcher(text).matches();
            inSecondColumn |= (!lines.isComment("#%`") || startsWithName(text))
                    && SECOND_NAME.matcher(text).matches()
                    && !COLUMN_TITLES.matcher(text).matches();
        }
        lines.reset();
        if (inSecondColumn && !numbered) {
            lines.letHashStartNames();
        }
    }
}
