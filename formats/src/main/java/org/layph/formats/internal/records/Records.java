package org.layph.formats.internal.records;

import java.util.List;

/** A cursor over rows of typed cells. */
public interface Records {
    /** Takes the cells of a row, from left to right. */
    interface Row {
        /** Takes a number or a truth value, as Java prints it. */
        void number(String digits);

        void text(String text);

        void absent();
    }

    /** The names of the columns, or none. */
    List<String> columns();

    /** Passes the next row on, and returns the line or row of the file that it came from. At the end it returns 0. */
    long next(Row row);
}
