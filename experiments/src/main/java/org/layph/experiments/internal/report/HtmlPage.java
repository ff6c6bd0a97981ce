package org.layph.experiments.internal.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A self-contained HTML file without scripts. All strings that are passed as text are escaped. */
public final class HtmlPage {
    private final StringBuilder html = new StringBuilder();

    public HtmlPage(String title) {
        html.append("""
                <!DOCTYPE html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                """);
        element("title", title);
        html.append("<style>\n").append(style()).append("</style>\n");
        element("h1", title);
    }

    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    public void heading(String text) {
        html.append("<h2 id=\"" + anchor(text) + "\">" + escape(text) + "</h2>\n");
    }

    /** Adds a table of contents that links to these headings. */
    public void contents(List<String> headings) {
        html.append("<nav>\n");
        headings.forEach(text -> html.append("<a href=\"#" + anchor(text) + "\">" + escape(text) + "</a>\n"));
        html.append("</nav>\n");
    }

    public void paragraph(String text) {
        element("p", text);
    }

    public void list(List<String> items) {
        html.append("<ul>\n");
        items.forEach(item -> element("li", item));
        html.append("</ul>\n");
    }

    public void facts(Map<String, String> facts) {
        html.append("<dl>\n");
        facts.forEach((name, value) -> {
            element("dt", name);
            element("dd", value);
        });
        html.append("</dl>\n");
    }

    public void table(List<String> headings, List<List<String>> rows) {
        html.append("<div class=\"table\"><table>\n<tr>");
        headings.forEach(heading -> element("th", heading));
        for (List<String> row : rows) {
            html.append("</tr><tr>");
            row.forEach(cell -> element("td", cell));
        }
        html.append("</tr></table></div>\n");
    }

    /** Adds a plot and returns it as PNG. If Java cannot draw, the result is empty and the page says why. */
    public Optional<byte[]> plot(Plot plot) {
        try {
            byte[] png = plot.png();
            html.append("<img alt=\"" + escape(plot.title()) + "\" src=\"data:image/png;base64,")
                    .append(Base64.getEncoder().encodeToString(png))
                    .append("\">\n");
            return Optional.of(png);
        } catch (Plot.NoGraphicsException missing) {
            paragraph("No plot of \"" + plot.title() + "\": " + missing.getMessage());
            return Optional.empty();
        }
    }

    /** Appends raw HTML, in which the caller must have escaped all text. */
    public void markup(String trusted) {
        html.append(trusted);
    }

    public void writeTo(OutputStream stream) {
        try {
            stream.write((html + "</html>\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void element(String tag, String text) {
        html.append("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
    }

    private static String anchor(String heading) {
        return heading.replaceAll("[^A-Za-z0-9]+", "-");
    }

    private static String style() {
        try (InputStream css = requireNonNull(HtmlPage.class.getResourceAsStream("page.css"))) {
            return new String(css.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
