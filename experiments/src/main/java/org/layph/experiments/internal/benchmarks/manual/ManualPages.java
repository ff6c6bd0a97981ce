package org.layph.experiments.internal.benchmarks.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.experiments.internal.sweep.Sweep;

/** The README and the pages under docs, in which each measured table stands between two markers. */
final class ManualPages {
    static final String END = "<!-- end of figures -->";

    private final Path root;

    ManualPages(Path root) {
        this.root = root;
        UsageException.require(Files.isDirectory(root.resolve("docs")), root + ": it has no folder docs");
    }

    static String marker(String name) {
        return "<!-- figures: " + name + " -->";
    }

    /** Returns the text with its markers. */
    static String block(String name, String text) {
        return marker(name) + "\n" + text + "\n" + END;
    }

    /**
     * Returns what stands between the markers, or nothing if no page has them.
     *
     * @throws UsageException if the first marker stands twice, or the second is missing
     */
    Optional<String> find(String name) {
        return locate(name).map(place -> place.text().substring(place.start(), place.end()));
    }

    /** Replaces what stands between the markers, and returns false if no page has them. */
    boolean replace(String name, String text) {
        Optional<Place> found = locate(name);
        found.ifPresent(place -> Sweep.write(
                place.page(),
                (place.text().substring(0, place.start())
                                + block(name, text)
                                + place.text().substring(place.end()))
                        .getBytes(StandardCharsets.UTF_8)));
        return found.isPresent();
    }

    void replacePlot(byte[] png) {
        Sweep.write(root.resolve("docs").resolve(FiguresPage.MANUALS_PLOT_FILE), png);
    }

    /** A block with its markers, in the text of a page. */
    private record Place(Path page, String text, int start, int end) {}

    private Optional<Place> locate(String name) {
        Pattern opening = Pattern.compile("^" + Pattern.quote(marker(name)), Pattern.MULTILINE);
        List<Place> places = new ArrayList<>();
        try (Stream<Path> docs = Files.list(root.resolve("docs"))) {
            for (Path page : Stream.concat(Stream.of(root.resolve("README.md")), docs)
                    .filter(ManualPages::isPage)
                    .toList()) {
                String text = Files.readString(page);
                for (Matcher found = opening.matcher(text); found.find(); ) {
                    int next = text.indexOf("<!--", found.end());
                    String where = page + ", line "
                            + text.substring(0, found.end()).lines().count() + ": " + marker(name);
                    UsageException.require(text.startsWith(END, next), where + " is not followed by " + END);
                    UsageException.require(places.isEmpty(), where + " stands in the manual twice");
                    places.add(new Place(page, text, found.start(), next + END.length()));
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return places.stream().findFirst();
    }

    private static boolean isPage(Path file) {
        return file.toString().endsWith(".md") && Files.isRegularFile(file);
    }
}
