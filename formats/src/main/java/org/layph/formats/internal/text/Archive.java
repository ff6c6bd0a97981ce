package org.layph.formats.internal.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.layph.formats.internal.fault.InputFault;

/** The files of a zip or tar archive. */
interface Archive extends Closeable {
    Pattern CLUTTER = Pattern.compile(
            "(?i)(^|/)(__macosx/.*|\\.[^/]*|(readme|licen[cs]e|citation|meta\\.)[^/]*|[^/]*\\.(md|html?|pdf|png|bib))$");
    Pattern FEATURES = Pattern.compile("(?i)(\\.content|feat[^/]*)$");
    Pattern NOT_EDGES = Pattern.compile("(?i)(\\.content|\\.v|(feat|node|vert|label)[^/]*)$");
    Pattern EDGES = Pattern.compile(
            "(?i)(\\.(cites|e|gr|mtx|gml|graphml|gexf|net|sif|parquet)|(edge|relationship)[^/]*|_net\\.tntp|(^|/)out\\.[^/]*)$");

    List<String> files();

    InputStream open(String file) throws IOException;

    static boolean isTar(byte[] head) {
        int magic = 257;
        return head.length > magic + 6
                && new String(head, magic, 6, StandardCharsets.ISO_8859_1).matches("ustar[ \\x00]")
                && head[magic - 1] == 0;
    }

    /** Picks the one file that holds the wanted content. */
    static String choose(List<String> all, String name, Input.Content content) {
        List<String> files = all;
        if (files.stream().anyMatch(file -> file.equals("[Content_Types].xml") || file.equals("content.xml"))) {
            throw new InputFault(name, 0, "this is a spreadsheet or a document; save it as CSV");
        }
        files = narrow(files, CLUTTER.asPredicate().negate());
        if (content == Input.Content.GRAPH) {
            files = narrow(
                    narrow(files, EDGES.asPredicate()), NOT_EDGES.asPredicate().negate());
            // The SuiteSparse collection puts a matrix g/g.mtx beside files such as g/g_coord.mtx.
            files = narrow(files, file -> file.matches("([^/]+)/\\1\\.mtx"));
        } else if (content == Input.Content.FEATURES) {
            files = narrow(files, FEATURES.asPredicate());
        } else if (content == Input.Content.VERTICES) {
            files = narrow(files, file -> file.endsWith(".v"));
        }
        if (files.size() != 1) {
            String some = String.join(", ", files.subList(0, Math.min(5, files.size())));
            throw new InputFault(
                    name,
                    0,
                    files.isEmpty()
                            ? "the archive is empty"
                            : "the archive holds several files (" + some + "); unpack the one to read");
        }
        return files.get(0);
    }

    private static List<String> narrow(List<String> files, Predicate<String> preferred) {
        List<String> kept = files.stream().filter(preferred).toList();
        return kept.isEmpty() ? files : kept;
    }
}
