package org.layph.formats.internal.graph;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;

/** The words, strings and brackets of GML. */
final class GmlTokens {
    private static final int LONGEST_STRING = 1 << 24;
    private static final Pattern ENTITY = Pattern.compile("&(#\\d{1,7}|#x\\p{XDigit}{1,6}|[a-zA-Z]\\w{1,7});");
    private static final Map<String, String> NAMED =
            Map.of("amp", "&", "quot", "\"", "lt", "<", "gt", ">", "apos", "'");

    enum Kind {
        WORD,
        STRING,
        OPEN,
        CLOSE,
        END
    }

    private final Lines lines;
    private final StringBuilder text = new StringBuilder();
    private int at;
    private int end;

    GmlTokens(Lines lines) {
        this.lines = lines;
    }

    /** The last word or string, if it was wanted. */
    String text() {
        return text.toString();
    }

    /** Text that is not wanted is not decoded, so neither its encoding nor its length matters. */
    Kind next(boolean wanted) {
        text.setLength(0);
        while (at == end || isBlank(at) || lines.bytes()[at] == '#') {
            if (at < end && lines.bytes()[at] != '#') {
                at++;
            } else if (lines.nextContent("`")) {
                at = lines.start();
                end = lines.end();
            } else {
                at = end;
                return Kind.END;
            }
        }
        byte[] bytes = lines.bytes();
        int from = at++;
        if (bytes[from] == '[' || bytes[from] == ']') {
            return bytes[from] == '[' ? Kind.OPEN : Kind.CLOSE;
        }
        if (bytes[from] == '"') {
            return string(wanted);
        }
        while (at < end && !isBlank(at) && bytes[at] != '[' && bytes[at] != ']' && bytes[at] != '"') {
            at++;
        }
        text.append(wanted ? Fields.name(lines, from, at) : "");
        return Kind.WORD;
    }

    private Kind string(boolean wanted) {
        long firstLine = lines.number();
        while (true) {
            int from = at;
            while (at < end && lines.bytes()[at] != '"') {
                at++;
            }
            text.append(wanted ? unescape(Fields.name(lines, from, at)) : "");
            if (at < end) {
                at++;
                return Kind.STRING;
            }
            if (text.length() > LONGEST_STRING || !lines.next()) {
                throw new InputFault(lines.input().name(), firstLine, "a quote is never closed");
            }
            text.append(wanted ? "\n" : "");
            at = lines.start();
            end = lines.end();
        }
    }

    private static String unescape(String text) {
        return ENTITY.matcher(text).replaceAll(entity -> {
            String name = entity.group(1);
            if (name.charAt(0) != '#') {
                return Matcher.quoteReplacement(
                        NAMED.containsKey(name) ? NAMED.get(name) : StringEscapeUtils.unescapeHtml4(entity.group()));
            }
            int code = name.charAt(1) == 'x'
                    ? Integer.parseInt(name.substring(2), 16)
                    : Integer.parseInt(name.substring(1));
            return Matcher.quoteReplacement(
                    Character.isValidCodePoint(code) ? Character.toString(code) : entity.group());
        });
    }

    /** Both bytes of a no-break space count, which text pasted from a web page is indented with. */
    private boolean isBlank(int position) {
        byte[] bytes = lines.bytes();
        if (bytes[position] >= 0) {
            return bytes[position] <= ' ';
        }
        int first = bytes[position] == (byte) 0xc2 ? position : position - 1;
        return first >= lines.start()
                && first + 1 < end
                && bytes[first] == (byte) 0xc2
                && bytes[first + 1] == (byte) 0xa0;
    }
}
