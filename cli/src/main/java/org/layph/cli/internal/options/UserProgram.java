package org.layph.cli.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.layph.analysis.internal.source.SourceException;
import org.layph.analysis.internal.source.SourceProgram;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.graph.VertexId;
import org.layph.program.Program;

/** A user's source file. Whatever is wrong with it is bad input. */
public final class UserProgram {
    private final Path file;
    private final SourceProgram compiled;

    private UserProgram(Path file, SourceProgram compiled) {
        this.file = file;
        this.compiled = compiled;
    }

    public static UserProgram compile(Path file) {
        try {
            return new UserProgram(file, SourceProgram.compile(file));
        } catch (SourceException failure) {
            throw badInput(failure);
        }
    }

    /** One for each source, or just one. */
    public List<Program> programs(List<VertexId> sources) {
        UsageException.require(
                !sources.isEmpty() || compiled.runsWithoutSource() || !compiled.takesSource(),
                file + " needs --source ID");
        try {
            List<Program> programs = new ArrayList<>();
            for (VertexId source : sources) {
                programs.add(compiled.create(source));
            }
            return sources.isEmpty() ? List.of(compiled.create()) : programs;
        } catch (SourceException failure) {
            throw badInput(failure);
        }
    }

    Program sample() {
        boolean needsSource = compiled.takesSource() && !compiled.runsWithoutSource();
        return programs(needsSource ? List.of(VertexId.of(0)) : List.of()).get(0);
    }

    /** Later compile errors often follow from the first. */
    private static UsageException badInput(SourceException failure) {
        List<String> errors = String.valueOf(failure.getMessage()).lines().toList();
        String rest = errors.size() == 2 ? " (and 1 more error)" : " (and " + (errors.size() - 1) + " more errors)";
        return new UsageException(errors.get(0) + (errors.size() > 1 ? rest : ""), failure);
    }
}
