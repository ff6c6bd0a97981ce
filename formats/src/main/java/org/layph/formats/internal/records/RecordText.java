package org.layph.formats.internal.records;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.InputStream;

/** Records as a stream of CSV, with a header if they have names. */
final class RecordText extends InputStream {
    private final Records records;
    private final CsvRow row = new CsvRow();

    /** Where the difference between a line of the text and its line in the file changes: the line, and the new difference. */
    private final LongArrayList changes = new LongArrayList();

    private final LongArrayList differences = new LongArrayList();
    private byte[] pending = {};
    private int at;
    private long lines;
    private boolean ended;

    RecordText(Records records) {
        this.records = records;
        if (!records.columns().isEmpty()) {
            records.columns().forEach(row::text);
            hold(0);
        }
    }

    long lineInFile(long line) {
        int found = LongArrays.binarySearch(changes.elements(), 0, changes.size(), line);
        int last = found >= 0 ? found : -found - 2;
        return last < 0 ? 0 : line + differences.getLong(last);
    }

    private void hold(long lineInFile) {
        pending = row.take();
        at = 0;
        for (int i = 0; i < pending.length; i++) {
            if (pending[i] == '\n' || (pending[i] == '\r' && pending[i + 1] != '\n')) {
                long difference = lineInFile - ++lines;
                if (differences.isEmpty() || differences.topLong() != difference) {
                    changes.add(lines);
                    differences.add(difference);
                }
            }
        }
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int from, int length) {
        int count = 0;
        while (count < length && !ended) {
            if (at == pending.length) {
                long line = records.next(row);
                ended = line == 0;
                if (!ended) {
                    hold(line);
                }
            }
            int part = Math.min(length - count, pending.length - at);
            System.arraycopy(pending, at, target, from + count, part);
            at += part;
            count += part;
        }
        return count == 0 && length > 0 ? -1 : count;
    }
}
