package org.layph.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a command gave back. */
record Reply(int status, String out, String err) {
    static List<JsonObject> jsonLines(String text) {
        return text.lines()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .toList();
    }

    Reply succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Standard output of a success, with spaces between cells and semicolons between rows. */
    String rows() {
        return String.join("; ", succeeded().out.replace('\t', ' ').lines().toList());
    }

    /** The first value of each row. */
    Map<String, Double> values() {
        Map<String, Double> values = new LinkedHashMap<>();
        succeeded()
                .out
                .lines()
                .map(line -> line.split("\t"))
                .forEach(row -> values.put(row[0], Double.valueOf(row[1])));
        return values;
    }

    JsonObject json() {
        return JsonParser.parseString(succeeded().out).getAsJsonObject();
    }

    /** Asserts this status, one line with these words, and no result. */
    void failed(int expected, String... words) {
        assertThat(status).as(err).isEqualTo(expected);
        assertThat(err).hasLineCount(1).startsWith("layph: ").contains(words);
        assertThat(out).isEmpty();
    }

    void refused(String... words) {
        failed(2, words);
    }
}
