package org.layph.cli.internal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.layph.cli.internal.options.AlgorithmOptions;
import org.layph.cli.internal.options.Variant;
import org.layph.cli.internal.options.Workload;
import org.layph.graph.VertexId;

/**
 * What {@code resume} must know of the command that began a run, beyond what the engine saves.
 *
 * @param sources one for each query, or all those of {@code --nearest}, or none
 * @param program the user's source file, if the program is not built in
 * @param unweighted whether every weight is read as 1
 * @param simple whether the graph keeps one edge of each pair
 * @param variant how the programs were combined and turned, which a saved state knows only of built-in ones
 * @param parents whether the result has parents
 */
public record RunNotes(
        List<VertexId> sources,
        Optional<Path> program,
        boolean unweighted,
        boolean simple,
        Variant variant,
        boolean parents) {
    static RunNotes of(Map<String, String> notes) {
        List<VertexId> sources = new ArrayList<>();
        for (String id = notes.get("run.source.0"); id != null; id = notes.get("run.source." + sources.size())) {
            sources.add(VertexId.of(id));
        }
        return new RunNotes(
                sources,
                Optional.ofNullable(notes.get("run.program")).map(Path::of),
                Boolean.parseBoolean(notes.get("run.unweighted")),
                Boolean.parseBoolean(notes.get("run.simple")),
                new Variant(
                        Boolean.parseBoolean(notes.get("run.nearest")), Boolean.parseBoolean(notes.get("run.reverse"))),
                Boolean.parseBoolean(notes.get("run.parents")));
    }

    public static RunNotes of(AlgorithmOptions algorithm, Workload workload, JobOptions options) {
        return new RunNotes(
                workload.sources(),
                algorithm.file(),
                options.reading.isUnweighted(),
                options.reading.isSimple(),
                algorithm.variant(),
                options.parents.isWanted(false));
    }

    public Map<String, String> notes() {
        Map<String, String> notes = new HashMap<>();
        for (int query = 0; query < sources.size(); query++) {
            notes.put("run.source." + query, sources.get(query).toString());
        }
        program.ifPresent(file -> notes.put("run.program", file.toAbsolutePath().toString()));
        notes.put("run.unweighted", Boolean.toString(unweighted));
        notes.put("run.simple", Boolean.toString(simple));
        notes.put("run.nearest", Boolean.toString(variant.nearest()));
        notes.put("run.reverse", Boolean.toString(variant.reverse()));
        notes.put("run.parents", Boolean.toString(parents));
        return notes;
    }
}
