package org.layph.formats.internal.graph;

import static java.util.Objects.requireNonNull;

import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.VertexId;

/** Takes a reader through the elements of an XML file. No DTD is read, and so no entity is ever fetched or expanded. */
abstract class XmlWalk {
    private static final int DEEPEST = 1000;
    private static final Pattern ENCODING = Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.:-]+)");

    /**
     * The JDK's defaults for these limits differ between versions, and the newer ones count each escaped character. Without a DTD
     * there is nothing for them to guard against, and the depth is limited here.
     */
    private static final List<String> LIFTED_LIMITS = List.of(
            "jdk.xml.maxGeneralEntitySizeLimit",
            "jdk.xml.totalEntitySizeLimit",
            "jdk.xml.entityExpansionLimit",
            "jdk.xml.maxElementDepth");

    private static final int MOST_ATTRIBUTES = 10_000;

    final Lines lines;
    final LabelledGraph network;
    private final Deque<String> path = new ArrayDeque<>();
    private @Nullable XMLStreamReader xml;
    private boolean closed;
    private boolean hasGraph;
    private boolean directed;

    XmlWalk(Lines lines) {
        this.lines = lines;
        network = new LabelledGraph(lines);
    }

    /**
     * Handles a start tag, given as parent/name. Returns whether its children mean something; if not, they come with the
     * parent "other".
     */
    abstract boolean start(String role);

    /** Handles the end of an element for which {@link #start} returned true. */
    abstract void end(String name);

    /** Notes the file's one graph, and the direction of those of its edges that state none. */
    final void startGraph(boolean isDirected) {
        if (hasGraph) {
            throw lines.error("the file holds a second graph");
        }
        hasGraph = true;
        directed = isDirected;
    }

    final void readInto(Assembly graph) {
        walk();
        if (!hasGraph) {
            throw lines.error("there is no <graph> element");
        }
        network.finish(graph, directed);
    }

    private void walk() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        LIFTED_LIMITS.forEach(limit -> factory.setProperty(limit, "0"));
        factory.setProperty("jdk.xml.elementAttributeLimit", String.valueOf(MOST_ATTRIBUTES));
        Charset charset = charset(lines);
        long skipped = lines.skipWhiteSpace();
        try {
            xml = factory.createXMLStreamReader(new InputStreamReader(lines.rest(), charset.newDecoder()));
            readAll(xml, skipped);
        } catch (XMLStreamException malformed) {
            if (malformed.getNestedException() instanceof CharacterCodingException) {
                throw lines.error(0, "the text is not " + charset + "; name its encoding with --encoding");
            }
            throw malformed(
                    malformed,
                    malformed.getLocation() == null
                            ? 0
                            : skipped + malformed.getLocation().getLineNumber());
        }
    }

    private InputFault malformed(XMLStreamException cause, long line) {
        return lines.error(
                line,
                "the XML is malformed or truncated: "
                        + String.valueOf(cause.getMessage()).replaceFirst("(?s).*?Message: ", ""));
    }

    /** A file that says UTF-16 and reads as single bytes was saved again, by an editor that left the declaration. */
    private static Charset charset(Lines lines) {
        Matcher declared = ENCODING.matcher(lines.head(200));
        if (lines.input().isTranscoded()
                || lines.settings().encoding() != null
                || !declared.lookingAt()
                || declared.group(1).matches("(?i)utf.*")) {
            return StandardCharsets.UTF_8;
        }
        try {
            return Charset.forName(declared.group(1));
        } catch (IllegalArgumentException unknown) {
            throw new InputFault(
                    lines.input().name(), 1, "unknown encoding " + declared.group(1) + "; name one with --encoding");
        }
    }

    private void readAll(XMLStreamReader events, long skippedLines) throws XMLStreamException {
        for (int event = events.next(); event != XMLStreamConstants.END_DOCUMENT; event = events.next()) {
            lines.blame(skippedLines + events.getLocation().getLineNumber());
            switch (event) {
                case XMLStreamConstants.START_ELEMENT ->
                    enter(events.getLocalName().substring(events.getLocalName().indexOf(':') + 1));
                case XMLStreamConstants.END_ELEMENT -> end(path.pop());
                case XMLStreamConstants.ENTITY_REFERENCE ->
                    throw lines.error("entities are not expanded: &" + events.getLocalName() + ";");
                case XMLStreamConstants.DTD ->
                    lines.notice("dtd", lines.number(), "the DTD is ignored, and its entities with it");
                default -> {}
            }
        }
    }

    private void enter(String name) {
        if (path.size() == DEEPEST) {
            throw lines.error("elements are nested more than " + DEEPEST + " deep");
        }
        closed = false;
        boolean known = start((path.isEmpty() ? "" : path.peek()) + "/" + name);
        if (!closed) {
            path.push(known ? name : "other");
        }
    }

    /** Reads the current element to its end, and returns its text. */
    final String text() {
        try {
            closed = true;
            return Normalizer.normalize(requireNonNull(xml).getElementText().strip(), Normalizer.Form.NFC);
        } catch (XMLStreamException malformed) {
            throw malformed(malformed, lines.number());
        }
    }

    /** Returns an attribute of the current element; empty if it has none. */
    final String attribute(String name) {
        String value = requireNonNull(xml).getAttributeValue(null, name);
        return value == null ? "" : Normalizer.normalize(value.strip(), Normalizer.Form.NFC);
    }

    final VertexId id(String name) {
        String value = attribute(name);
        if (value.isEmpty()) {
            throw lines.error("the " + requireNonNull(xml).getLocalName() + " has no " + name);
        }
        return VertexId.of(value);
    }

    /** For a root element that is not the expected one. */
    final InputFault wrongRoot(String role) {
        return lines.error("this XML is " + Lines.quote(role.substring(1))
                + ", and the XML formats supported are GraphML and GEXF");
    }
}
