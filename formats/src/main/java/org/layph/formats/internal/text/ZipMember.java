package org.layph.formats.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.fault.InputFault;

/** The one file of a zip archive that holds the wanted content. A zip's index is at its end, so a stream is spooled. */
final class ZipMember implements AutoCloseable {
    private static final Pattern CLUTTER = Pattern.compile(
            "(?i)(^|/)(__macosx/.*|\\.[^/]*|(readme|licen[cs]e|citation|meta\\.)[^/]*|[^/]*\\.(md|html?|pdf|png|bib))$");
    private static final Pattern FEATURES = Pattern.compile("(?i)(\\.content|feat[^/]*)$");
    private static final Pattern NOT_EDGES = Pattern.compile("(?i)(\\.content|\\.v|(feat|node|vert|label)[^/]*)$");
    private static final Pattern EDGES =
            Pattern.compile("(?i)(\\.(cites|e|gr|mtx|gml|graphml|net)|(edge|relationship)[^/]*|(^|/)out\\.[^/]*)$");

    private final ZipFile archive;
    private final ZipEntry entry;

    private ZipMember(ZipFile archive, ZipEntry entry) {
        this.archive = archive;
        this.entry = entry;
    }

    static ZipMember open(@Nullable Path file, InputStream stream, String name, Input.Content content)
            throws IOException {
        ZipFile archive = file == null ? spool(stream) : new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        try {
            return new ZipMember(archive, choose(archive, name, content));
        } catch (InputFault failure) {
            archive.close();
            throw failure;
        }
    }

    private static ZipFile spool(InputStream stream) throws IOException {
        Path copy = Files.createTempFile("layph", ".zip");
        try {
            Files.copy(stream, copy, StandardCopyOption.REPLACE_EXISTING);
            return new ZipFile(copy.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE, StandardCharsets.ISO_8859_1);
        } catch (IOException failure) {
            Files.deleteIfExists(copy);
            throw failure;
        }
    }

    private static ZipEntry choose(ZipFile archive, String name, Input.Content content) {
        List<String> files = archive.stream()
                .filter(entry -> !entry.isDirectory())
                .map(ZipEntry::getName)
                .toList();
        if (files.stream().anyMatch(file -> file.equals("[Content_Types].xml") || file.equals("content.xml"))) {
            throw new InputFault(name, 0, "this is a spreadsheet or a document; save it as CSV");
        }
        files = narrow(files, CLUTTER.asPredicate().negate());
        if (content == Input.Content.GRAPH) {
            files = narrow(
                    narrow(files, EDGES.asPredicate()), NOT_EDGES.asPredicate().negate());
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
        return archive.getEntry(files.get(0));
    }

    private static List<String> narrow(List<String> files, Predicate<String> preferred) {
        List<String> kept = files.stream().filter(preferred).toList();
        return kept.isEmpty() ? files : kept;
    }

    boolean hasVertexSibling() {
        return name().endsWith(".e") && archive.getEntry(name().replaceFirst("e$", "v")) != null;
    }

    String name() {
        return entry.getName();
    }

    /** The JDK does not check a member's checksum when it reads through the index. */
    InputStream stream() throws IOException {
        return new CheckedInputStream(archive.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                int count = super.read(bytes, from, length);
                if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("wrong checksum");
                }
                return count;
            }
        };
    }

    @Override
    public void close() throws IOException {
        archive.close();
    }
}
