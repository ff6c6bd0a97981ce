package org.layph.cli.internal.describe;

import java.nio.file.Path;
import org.layph.cli.internal.options.LayeringOptions;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.graph.Graph;

/**
 * Options that a later module adds to {@code layph layers}. It names a public class with picocli's annotations in
 * {@code META-INF/services/org.layph.cli.internal.describe.LayersExtension}.
 */
public interface LayersExtension {
    /** Refuses a bad value before the graph is loaded. */
    void check();

    /** Does what its options ask for, if any was given. An engine takes the graph over afterwards: layer a copy. */
    void run(Path graphFile, Graph graph, LayeringOptions layering, Terminal terminal);
}
