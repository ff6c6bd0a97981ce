package org.layph.formats.internal.graph;

import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;

/** The ids, edge operators and punctuation of Graphviz's language, without its comments. */
final class DotTokens {
    private static final int LONGEST_STRING = 1 << 24;

    /** A word may be a keyword, and a string may not. */
    enum Kind {
        WORD,
        STRING,
        SYMBOL,
        END
    }

    private final Lines lines;
    private Kind kind = Kind.END;
    private String text = "";
    private int at;
    private int end;

    DotTokens(Lines lines) {
        this.lines = lines;
        advance();
    }

    Kind kind() {
        return kind;
    }

    String text() {
        return text;
    }

    /** Whether the current token is this symbol, or this keyword in any case. */
    boolean is(String expected) {
        return kind != Kind.STRING && text.equalsIgnoreCase(expected);
    }

    /** Moves on if the current token is this symbol or keyword, and returns whether it was. */
    boolean take(String expected) {
        boolean found = is(expected);
        if (found) {
            advance();
        }
        return found;
    }

    void advance() {
        if (!skipSpace()) {
            kind = Kind.END;
            text = "";
            return;
        }
        int from = at;
        int first = peek(0);
        if (first == '"' || first == '<') {
            kind = Kind.STRING;
            text = string(first == '<');
            return;
        }
        boolean arrow = first == '-' && (peek(1) == '>' || peek(1) == '-');
        kind = !arrow && (first == '-' || isInWord(first)) ? Kind.WORD : Kind.SYMBOL;
        at += arrow ? 2 : 1;
        while (kind == Kind.WORD && (isInWord(peek(0)) || isSignOfExponent(from))) {
            at++;
        }
        text = Fields.name(lines, from, at);
    }

    private boolean isSignOfExponent(int from) {
        return (peek(0) == '-' || peek(0) == '+')
                && Character.isDigit(peek(1))
                && Fields.name(lines, from, at).matches("-?[\\d.]+[eE]");
    }

    private static boolean isInWord(int character) {
        return character >= 0x80
                || character == '_'
                || character == '.'
                || (character > 0 && Character.isLetterOrDigit(character));
    }

    /** Returns a byte of the current line, or -1 beyond its end. */
    private int peek(int ahead) {
        return at + ahead < end ? lines.bytes()[at + ahead] & 0xff : -1;
    }

    private boolean nextLine() {
        boolean found = lines.next();
        at = lines.start();
        end = lines.end();
        return found;
    }

    /** Returns false at the end of the file. */
    private boolean skipSpace() {
        while (true) {
            if (at >= end || peek(0) == '#' || peek(0) == '`' || (peek(0) == '/' && peek(1) == '/')) {
                if (!nextLine()) {
                    return false;
                }
            } else if (peek(0) == '/' && peek(1) == '*') {
                skipComment();
            } else if (peek(0) <= ' ') {
                at++;
            } else if (peek(0) == 0xc2 && peek(1) == 0xa0) {
                at += 2;
            } else {
                return true;
            }
        }
    }

    private void skipComment() {
        long firstLine = lines.number();
        for (at += 2; peek(0) != '*' || peek(1) != '/'; ) {
            if (at < end) {
                at++;
            } else if (!nextLine()) {
                throw lines.error(firstLine, "a comment is never closed");
            }
        }
        at += 2;
    }

    /** Reads a string in quotes, or HTML in angle brackets. A backslash escapes a quote, and joins two lines. */
    private String string(boolean html) {
        long firstLine = lines.number();
        StringBuilder all = new StringBuilder();
        int depth = 1;
        for (at++; ; ) {
            int from = at;
            for (; at < end && depth > 0; at++) {
                if (html) {
                    depth += peek(0) == '<' ? 1 : peek(0) == '>' ? -1 : 0;
                } else if (peek(0) == '\\' && (peek(1) == '"' || peek(1) == '\\')) {
                    at++;
                } else if (peek(0) == '"') {
                    depth = 0;
                }
            }
            String part = Fields.name(lines, from, depth == 0 ? at - 1 : at);
            all.append(html ? part : part.replace("\\\"", "\""));
            if (depth == 0) {
                return all.toString();
            }
            if (!html && part.endsWith("\\")) {
                all.setLength(all.length() - 1);
            } else {
                all.append('\n');
            }
            if (all.length() > LONGEST_STRING || !nextLine()) {
                throw lines.error(firstLine, "a quote is never closed");
            }
        }
    }
}
