package org.layph.formats.internal.text;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.GraphFormat;
import org.layph.graph.Monitor;

/** How one file was read. Readers fill it in, and the user gets it as a report or as one line. */
public final class ReadFacts {
    private static final int MOST_LISTED = 12;

    /** What a column or an attribute can be used for. */
    public enum Role {
        SOURCE,
        TARGET,
        WEIGHT,
        TIME
    }

    private final Map<Role, String> columns = new EnumMap<>(Role.class);
    private final Set<String> passedOver = new LinkedHashSet<>();
    private final List<String> notices = new ArrayList<>();
    private GraphFormat format = GraphFormat.EDGE_LIST;
    private @Nullable ChronoUnit timeUnit;
    private long skippedRows;
    private boolean chosen;

    public GraphFormat format() {
        return format;
    }

    public void setFormat(GraphFormat value) {
        format = value;
    }

    /** Returns the name of the column, or its number from 1 if it has none. */
    public Optional<String> column(Role role) {
        return Optional.ofNullable(columns.get(role));
    }

    public void use(Role role, String column) {
        columns.put(role, column);
    }

    /** Notes that something was chosen which the file does not spell out, so that the user is told. */
    public void noteChoice() {
        chosen = true;
    }

    public List<String> passedOver() {
        return List.copyOf(passedOver);
    }

    public void passOver(String column) {
        passedOver.add(column);
    }

    public Optional<ChronoUnit> timeUnit() {
        return Optional.ofNullable(timeUnit);
    }

    public void setTimeUnit(@Nullable ChronoUnit unit) {
        timeUnit = unit;
    }

    public long skippedRows() {
        return skippedRows;
    }

    public void skipRow() {
        skippedRows++;
    }

    public List<String> notices() {
        return List.copyOf(notices);
    }

    /** Returns a monitor that passes progress on, and keeps notices here. */
    public Monitor collecting(Monitor monitor) {
        return new Monitor() {
            @Override
            public void progress(String stage, long done, long total) {
                monitor.progress(stage, done, total);
            }

            @Override
            public void notice(String message) {
                notices.add(message);
            }
        };
    }

    /** Gives the monitor everything in one line, unless the file left nothing to choose or to pass over. */
    public void report(String file, boolean directed, Monitor monitor) {
        if (!chosen && notices.isEmpty() && passedOver.isEmpty()) {
            return;
        }
        StringJoiner reading =
                new StringJoiner(", ").add("read as " + format).add(directed ? "directed" : "undirected");
        columns.forEach((role, column) -> reading.add(role.name().toLowerCase(Locale.ROOT) + " " + show(column)));
        timeUnit()
                .filter(unit -> unit != ChronoUnit.SECONDS)
                .ifPresent(unit -> reading.add("in " + unit.toString().toLowerCase(Locale.ROOT)));
        if (!passedOver.isEmpty()) {
            reading.add("passing over " + list(passedOver));
        }
        List<String> parts = new ArrayList<>();
        for (String notice : notices) {
            boolean namedBefore = !parts.isEmpty() && notice.startsWith(file + ":");
            parts.add(
                    namedBefore
                            ? notice.substring(file.length() + 1).strip().replaceFirst("^\\d+:", "line $0")
                            : notice);
        }
        parts.add(notices.isEmpty() ? file + ": " + reading : reading.toString());
        monitor.notice(String.join("; ", parts).replaceAll("\\p{Cc}+", " "));
    }

    /** Lists columns for a message. */
    public static String list(Collection<String> columns) {
        String first = columns.stream().limit(MOST_LISTED).map(ReadFacts::show).collect(Collectors.joining(", "));
        return columns.size() > MOST_LISTED ? first + " and " + (columns.size() - MOST_LISTED) + " more" : first;
    }

    private static String show(String column) {
        return column.matches("\\d+") ? "column " + column : Lines.quote(column);
    }
}
