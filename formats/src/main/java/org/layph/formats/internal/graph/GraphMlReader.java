package org.layph.formats.internal.graph;

import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.VertexId;

/** Reads GraphML as a stream of events. Nested graphs are flattened. No DTD is read, and so no entity is ever fetched. */
final class GraphMlReader {
    private static final int DEEPEST = 1000;
    private static final Pattern ENCODING = Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.:-]+)");

    /** An attribute's declaration, or an element that may carry attributes. */
    private static final class Open {
        private String id = "";
        private String target = "";
        private String value = "";
        private boolean directed;
    }

    private final Lines lines;
    private final XMLStreamReader xml;
    private final LabelledGraph network;
    private final Decimals decimals;
    private final Deque<String> path = new ArrayDeque<>();
    private final Deque<Open> elements = new ArrayDeque<>();
    private final Deque<Boolean> directedByDefault = new ArrayDeque<>();
    private final List<String> edgeAttributes = new ArrayList<>();
    private final List<Open> edgeKeys = new ArrayList<>();
    private final Set<String> labelKeys = new HashSet<>();
    private @Nullable Open weightKey;
    private int graphs;
    private boolean directed = true;

    private GraphMlReader(Lines lines, XMLStreamReader xml) {
        this.lines = lines;
        this.xml = xml;
        this.network = new LabelledGraph(lines);
        this.decimals = new Fields(lines).decimals();
    }

    static void read(Lines lines, Assembly graph) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        Charset charset = charset(lines);
        long skipped = lines.skipWhiteSpace();
        try {
            InputStreamReader text = new InputStreamReader(lines.rest(), charset.newDecoder());
            GraphMlReader reader = new GraphMlReader(lines, factory.createXMLStreamReader(text));
            reader.readAll(skipped);
            reader.network.finish(graph, reader.directed);
        } catch (XMLStreamException malformed) {
            if (malformed.getNestedException() instanceof CharacterCodingException) {
                throw new InputFault(
                        lines.input().name(), 0, "the text is not " + charset + "; name its encoding with --encoding");
            }
            long line = malformed.getLocation() == null
                    ? 0
                    : skipped + malformed.getLocation().getLineNumber();
            String reason = String.valueOf(malformed.getMessage()).replaceFirst("(?s).*?Message: ", "");
            throw new InputFault(lines.input().name(), line, "the XML is malformed or truncated: " + reason);
        }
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

    private void readAll(long skippedLines) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.END_DOCUMENT) {
                break;
            }
            lines.blame(skippedLines + xml.getLocation().getLineNumber());
            switch (event) {
                case XMLStreamConstants.START_ELEMENT ->
                    start(xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1));
                case XMLStreamConstants.END_ELEMENT -> end(path.pop());
                case XMLStreamConstants.ENTITY_REFERENCE ->
                    throw lines.error("entities are not expanded: &" + xml.getLocalName() + ";");
                case XMLStreamConstants.DTD ->
                    lines.notice("dtd", lines.number(), "the DTD is ignored, and its entities with it");
                default -> {}
            }
        }
        if (graphs == 0) {
            throw lines.error("there is no <graph> element");
        }
    }

    private void start(String name) throws XMLStreamException {
        String parent = path.isEmpty() ? "" : path.peek();
        if (parent.isEmpty() && !name.equals("graphml")) {
            throw lines.error("this XML is " + Lines.quote(name) + ", and the only XML format supported is GraphML");
        }
        if (path.size() == DEEPEST) {
            throw lines.error("elements are nested more than " + DEEPEST + " deep");
        }
        String role = parent + "/" + name;
        String kept = name;
        switch (role) {
            case "/graphml" -> {}
            case "graphml/key" -> key();
            case "graphml/graph", "node/graph", "edge/graph" -> graph(parent.equals("graphml"));
            case "graph/node", "graph/edge" -> element(name.equals("edge"));
            case "graph/hyperedge" -> throw lines.error("hyperedges are not supported");
            case "key/default", "node/data", "edge/data" -> {
                if (takeText(role)) {
                    return;
                }
                kept = "other";
            }
            default -> kept = "other";
        }
        path.push(kept);
    }

    private void key() {
        Open key = new Open();
        key.id = attribute("id");
        String name = attribute("attr.name").isEmpty() ? key.id : attribute("attr.name");
        if (attribute("for").matches("edge|all|")) {
            edgeAttributes.add(name);
            edgeKeys.add(key);
        }
        if (name.matches("(?i)label|name")) {
            labelKeys.add(key.id);
        }
        elements.push(key);
    }

    private void graph(boolean top) {
        directedByDefault.push(!attribute("edgedefault").equalsIgnoreCase("undirected"));
        if (!top) {
            return;
        }
        if (++graphs > 1) {
            throw lines.error("the file holds a second graph");
        }
        directed = directedByDefault.getFirst();
        int weight = GmlReader.weightAmong(lines, edgeAttributes);
        weightKey = weight < 0 ? null : edgeKeys.get(weight);
        String wanted = lines.settings().columns().weight();
        if (weight < 0 && wanted != null && !lines.settings().unweighted()) {
            throw lines.error("--weight-column " + Lines.quote(wanted) + " names no attribute; those of edges are "
                    + edgeAttributes);
        }
    }

    private void element(boolean edge) {
        Open element = new Open();
        element.id = required(edge ? "source" : "id");
        if (edge) {
            element.target = required("target");
            String own = attribute("directed");
            element.directed = own.isEmpty() ? directedByDefault.getFirst() : own.matches("(?i)true|1");
        } else if (!network.declare(VertexId.of(element.id))) {
            throw lines.error("two nodes have the id " + Lines.quote(element.id));
        }
        elements.push(element);
    }

    /** Returns whether the element was read to its end. Some exporters use the key weight without declaring it. */
    private boolean takeText(String role) throws XMLStreamException {
        String key = attribute("key");
        boolean wanted =
                switch (role) {
                    case "node/data" -> lines.settings().labels() && labelKeys.contains(key);
                    case "edge/data" ->
                        weightKey != null
                                ? key.equals(weightKey.id)
                                : key.equals("weight") && !lines.settings().unweighted();
                    default ->
                        !edgeKeys.isEmpty()
                                && GmlReader.weightAmong(lines, edgeAttributes) == edgeKeys.size() - 1
                                && edgeKeys.get(edgeKeys.size() - 1).equals(elements.peek());
                };
        if (wanted) {
            elements.getFirst().value =
                    Normalizer.normalize(xml.getElementText().strip(), Normalizer.Form.NFC);
        }
        return wanted;
    }

    private void end(String name) {
        switch (name) {
            case "graph" -> directedByDefault.pop();
            case "key" -> elements.pop();
            case "node" -> {
                Open node = elements.pop();
                network.label(VertexId.of(node.id), node.value);
            }
            case "edge" -> {
                Open edge = elements.pop();
                String text = edge.value.isEmpty() && weightKey != null ? weightKey.value : edge.value;
                double weight = text.isEmpty() ? 1 : Fields.accepted(lines, decimals.parse(text, "the weight"));
                network.edge(VertexId.of(edge.id), VertexId.of(edge.target), weight, edge.directed);
            }
            default -> {}
        }
    }

    private String required(String name) {
        String value = attribute(name);
        if (value.isEmpty()) {
            throw lines.error("the " + xml.getLocalName() + " has no " + name);
        }
        return Normalizer.normalize(value, Normalizer.Form.NFC);
    }

    private String attribute(String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : value.strip();
    }
}
