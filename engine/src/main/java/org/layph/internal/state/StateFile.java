package org.layph.internal.state;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.Planner;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.BadInputException;
import org.layph.formats.HeapTooSmallException;
import org.layph.formats.internal.fault.HeapFault;
import org.layph.formats.internal.text.Input;
import org.layph.graph.Monitor;
import org.layph.internal.Engine;
import org.layph.internal.EngineView;
import org.layph.internal.QueryState;
import org.layph.internal.Settings;
import org.layph.internal.auto.RunMode;
import org.layph.program.Policy;
import org.layph.program.Program;

/** A state file: its summary, then the graph, the layers, and the values of each query. */
public final class StateFile {
    private final Path path;
    private final Header header;
    private final Summary summary;

    private StateFile(Path path, Header header, Summary summary) {
        this.path = path;
        this.header = header;
        this.summary = summary;
    }

    /** Writes the engine's state to a file. No batch may run during the call. */
    public static void save(EngineView engine, Map<String, String> notes, Path path) {
        StateImage.view(engine, notes).write(path);
    }

    public static StateFile read(Path path) {
        return reading(path, Monitor.SILENT, input -> new StateFile(path, input.header(), Summary.read(input)));
    }

    public Map<String, String> notes() {
        return summary.notes();
    }

    public long batches() {
        return summary.batches();
    }

    public Settings settings() {
        return summary.settings();
    }

    public long size() {
        return header.fileSize();
    }

    public List<SavedProgram> savedPrograms() {
        return summary.queries().stream().map(Summary.SavedQuery::program).toList();
    }

    public List<String> ownPrograms() {
        return savedPrograms().stream()
                .filter(program -> program.builtIn() == null)
                .map(SavedProgram::name)
                .toList();
    }

    /** Returns the programs of all saved queries. The caller supplies, in order, those that are not built in. */
    public List<Program> programs(List<Program> own) {
        List<String> given = own.stream().map(Program::name).toList();
        if (!given.equals(ownPrograms())) {
            throw new IllegalArgumentException(path + " must be opened with the programs that are not built in, "
                    + ownPrograms() + ", but " + (given.isEmpty() ? "none was given" : "was given " + given));
        }
        Iterator<Program> next = own.iterator();
        return savedPrograms().stream()
                .map(program -> Objects.requireNonNullElseGet(program.builtIn(), next::next))
                .toList();
    }

    /** Opens the state with one program for each saved query. A query whose program is null is left out. */
    public Engine open(List<? extends @Nullable Program> programs, Settings settings, Monitor monitor) {
        return reading(path, monitor, input -> {
            if (!input.header().equals(header)) {
                throw new BadInputException(input.file(), 0, "the saved state was replaced after its notes were read");
            }
            Summary.read(input);
            Positions positions = GraphSection.read(input);
            Engine engine = new Engine(GraphStore.claim(positions.graph()), settings, monitor);
            try {
                engine.resumeAfter(summary.batches());
                LayerSection.read(input, positions, keepsLayers(settings) ? engine.layers() : null);
                for (int i = 0; i < programs.size(); i++) {
                    SavedValues values = SavedValues.read(input, positions);
                    Program program = programs.get(i);
                    if (program != null) {
                        resume(engine, program, summary.queries().get(i), values, monitor);
                    }
                }
                input.finish();
                return engine;
            } catch (IOException | RuntimeException | Error failure) {
                engine.close();
                throw failure;
            }
        });
    }

    private boolean keepsLayers(Settings now) {
        return (now.mode() == RunMode.AUTO || now.mode() == RunMode.LAYERED)
                && now.maxSubgraphSize() == settings().maxSubgraphSize()
                && now.replication().equals(settings().replication());
    }

    /** Adds a saved query. Its saved values are only a first guess, so a changed program still gets right results. */
    private void resume(Engine engine, Program program, Summary.SavedQuery saved, SavedValues values, Monitor monitor) {
        Traits traits = Planner.traitsOf(program);
        boolean adopts = traits.policy() == saved.policy() && values.canStart(traits.policy());
        RunMode mode = engine.settings().mode() == settings().mode() ? saved.mode() : null;
        QueryState query = engine.add(program, traits, adopts ? values.scalars() : null, mode);
        double tolerance = Math.max(settings().tolerance(), engine.settings().tolerance());
        if (!values.agreeWith(query.values(), saved.policy() == Policy.MF ? tolerance : 0)) {
            monitor.notice(program.name() + " gives other values than those saved in " + path
                    + ", as a changed program would; it goes on from its own");
        }
    }

    private static <T> T reading(Path path, Monitor monitor, Frames.Reading<T> reading) {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new BadInputException(
                    path.toString(),
                    0,
                    "not a saved state of Layph: it is "
                            + (Files.isDirectory(path) ? "a folder" : "not a regular file"));
        }
        try (SeekableByteChannel channel = Files.newByteChannel(path)) {
            return reading.from(
                    new StateInput(Channels.newInputStream(channel), channel.size(), path.toString(), monitor));
        } catch (ClosedByInterruptException interrupt) {
            throw new CancellationException("cancelled by an interrupt");
        } catch (HeapFault fault) {
            throw new HeapTooSmallException(String.valueOf(fault.getMessage()));
        } catch (IOException failure) {
            throw new BadInputException(path.toString(), 0, "cannot read: " + Input.describe(failure));
        }
    }
}
