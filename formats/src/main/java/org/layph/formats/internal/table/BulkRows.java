package org.layph.formats.internal.table;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphDraft;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.program.WeightRange;

/**
 * Reads runs of rows that hold only plain numbers, in parallel and straight from the buffer.
 *
 * <p>It knows nothing of errors. At the first row that is in any way unusual it stops, and leaves that row to the
 * careful reader, so both give the same result.
 */
public final class BulkRows implements AutoCloseable {
    private static final int PART_BYTES = 1 << 17;
    private static final int MOST_THREADS = 8;

    /** Below 2^53 over an exact power of ten, one division is rounded correctly. */
    private static final int EXACT_DIGITS = 15;

    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    record Shape(char delimiter, int width, int source, int target, int weight, WeightRange weights) {}

    private final Lines lines;
    private final Decimals decimals;
    private final Workers workers =
            new Workers(Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()));
    private final Part[] parts = new Part[2 * workers.threads()];

    BulkRows(Lines lines, Decimals decimals, Shape shape) {
        this.lines = lines;
        this.decimals = decimals;
        Arrays.setAll(parts, part -> new Part(shape));
    }

    /** Adds the next run of plain rows to the draft, and returns their number, which may be 0. */
    public int read(GraphDraft draft) {
        if (decimals.usesComma()) {
            return 0;
        }
        int end = lines.buffer(parts.length * PART_BYTES);
        byte[] bytes = lines.bytes();
        int from = lines.unread();
        for (Part part : parts) {
            int to = Math.min(end, from + PART_BYTES);
            while (to > from && bytes[to - 1] != '\n') {
                to--;
            }
            part.at = from;
            part.end = to;
            from = to;
        }
        workers.forEach(parts.length, from - lines.unread(), (index, worker) -> parts[index].parse(bytes));
        int rows = 0;
        for (Part part : parts) {
            for (int row = 0; row < part.rows; row++) {
                draft.edge(draft.vertex(part.ends[2 * row]), draft.vertex(part.ends[2 * row + 1]), part.weights[row]);
            }
            if (part.sawPoint) {
                decimals.assumePoint();
            }
            rows += part.rows;
            lines.skipTo(part.at, part.rows);
            if (part.at < part.end) {
                break;
            }
        }
        return rows;
    }

    @Override
    public void close() {
        workers.close();
    }

    /** Whole lines, so every scan meets a line feed before the end. */
    private static final class Part {
        private final Shape shape;
        private long[] ends = {};
        private double[] weights = {};
        private int at;
        private int end;
        private int rows;
        private boolean sawPoint;

        Part(Shape shape) {
            this.shape = shape;
        }

        void parse(byte[] bytes) {
            rows = 0;
            while (at < end) {
                if (rows == weights.length) {
                    weights = Arrays.copyOf(weights, 2 * rows + 64);
                    ends = Arrays.copyOf(ends, 2 * weights.length);
                }
                int next = row(bytes, at);
                if (next < 0) {
                    return;
                }
                at = next;
                rows++;
            }
        }

        /** Returns the start of the next line, or -1. */
        private int row(byte[] bytes, int start) {
            boolean blanks = shape.delimiter() == Fields.BLANKS;
            int position = start;
            weights[rows] = 1;
            for (int column = 0; column < shape.width(); column++) {
                if (column > 0) {
                    byte separator = bytes[position++];
                    if (separator != shape.delimiter() && !(blanks && separator == '\t')) {
                        return -1;
                    }
                }
                while (bytes[position] == ' ' || (blanks && bytes[position] == '\t')) {
                    position++;
                }
                if (column == shape.source() || column == shape.target()) {
                    position = id(bytes, position, 2 * rows + (column == shape.source() ? 0 : 1));
                } else {
                    position = column == shape.weight() ? weight(bytes, position) : ignored(bytes, position);
                }
                if (position < 0) {
                    return -1;
                }
            }
            while (bytes[position] == ' ' || bytes[position] == '\t') {
                position++;
            }
            position += bytes[position] == '\r' ? 1 : 0;
            return bytes[position] == '\n' ? position + 1 : -1;
        }

        private int id(byte[] bytes, int start, int slot) {
            long value = 0;
            int position = start;
            for (int digit = bytes[position] - '0'; digit >= 0 && digit <= 9; digit = bytes[++position] - '0') {
                value = 10 * value + digit;
            }
            ends[slot] = value;
            int digits = position - start;
            return digits == 0 || digits > 18 || (digits > 1 && bytes[start] == '0') ? -1 : position;
        }

        private int weight(byte[] bytes, int start) {
            int first = bytes[start] == '-' ? start + 1 : start;
            int position = first;
            int point = -1;
            long mantissa = 0;
            for (byte next = bytes[position]; isDigit(next) || (next == '.' && point < 0); next = bytes[++position]) {
                if (next == '.') {
                    point = position;
                } else {
                    mantissa = 10 * mantissa + next - '0';
                }
            }
            int digits = position - first - (point < 0 ? 0 : 1);
            int mantissaEnd = position;
            if (bytes[position] == 'e' || bytes[position] == 'E') {
                position += bytes[position + 1] == '-' || bytes[position + 1] == '+' ? 2 : 1;
                while (isDigit(bytes[position])) {
                    position++;
                }
            }
            if (digits == 0 || (position > mantissaEnd && !isDigit(bytes[position - 1]))) {
                return -1;
            }
            double value = digits <= EXACT_DIGITS && position == mantissaEnd
                    ? mantissa / POWERS_OF_TEN[point < 0 ? 0 : position - point - 1]
                    : Double.parseDouble(new String(bytes, first, position - first, StandardCharsets.ISO_8859_1));
            weights[rows] = (first > start ? -value : value) + 0.0;
            sawPoint |= point >= 0;
            return Double.isFinite(value) && shape.weights().contains(weights[rows]) ? position : -1;
        }

        private int ignored(byte[] bytes, int start) {
            int position = start;
            while (bytes[position] > '#' && bytes[position] != shape.delimiter()) {
                position++;
            }
            return position == start || bytes[start] == '%' || bytes[start] == '{' || bytes[start] == '`'
                    ? -1
                    : position;
        }

        private static boolean isDigit(byte character) {
            return character >= '0' && character <= '9';
        }
    }
}
