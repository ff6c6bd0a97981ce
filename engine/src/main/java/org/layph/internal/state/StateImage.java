package org.layph.internal.state;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.internal.output.FileReplacement;
import org.layph.formats.internal.output.OutputFile;
import org.layph.internal.EngineView;
import org.layph.internal.QueryState;

/** An engine's state, ready to be written to a file. No batch may run while an image is made. */
public final class StateImage {
    private final Summary summary;
    private final GraphSection graph;
    private final LayerSection layers;
    private final List<Supplier<ValuesCopy>> values = new ArrayList<>();

    private StateImage(EngineView engine, Map<String, String> notes, boolean detached) {
        GraphStore store = engine.graph();
        Positions positions = new Positions(
                store, IntStream.range(0, store.limit()).filter(store::isAlive).toArray());
        summary = Summary.of(engine, notes);
        layers = new LayerSection(engine.savedLayers(), positions);
        graph = new GraphSection(positions, detached);
        for (QueryState query : engine.queries()) {
            if (detached) {
                ValuesCopy copy = new ValuesCopy(query, positions);
                values.add(() -> copy);
            } else {
                values.add(() -> new ValuesCopy(query, positions));
            }
        }
    }

    /** Returns an image that reads the engine's edges and values, so no batch may run until it is written. */
    public static StateImage view(EngineView engine, Map<String, String> notes) {
        return new StateImage(engine, notes, false);
    }

    /** Returns an image that any thread may write while batches go on. */
    public static StateImage copy(EngineView engine, Map<String, String> notes) {
        return new StateImage(engine, notes, true);
    }

    /** Replaces the file whole or not at all, and returns its size once it is on the disk. */
    public long write(Path path) {
        Cancellation.check();
        try (FileReplacement file = FileReplacement.of(path)) {
            OutputStream stream = Channels.newOutputStream(file.channel());
            StateOutput output = new StateOutput(stream);
            summary.write(output);
            graph.write(output);
            layers.write(output);
            for (Supplier<ValuesCopy> query : values) {
                query.get().write(output);
            }
            Header header = output.finish();
            file.channel().position(0);
            stream.write(header.bytes());
            file.commit();
            return header.fileSize();
        } catch (IOException failure) {
            throw OutputFile.cannotWrite(path, failure);
        }
    }
}
