package org.layph.cli.internal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.layph.graph.VertexId;

/**
 * What {@code resume} must know of the command that began a run, beyond what the engine saves.
 *
 * @param sources one for each query, or none
 * @param program the user's source file, if the program is not built in
 * @param unweighted whether every weight is read as 1
 * @param simple whether the graph keeps one edge of each pair
 */
record RunNotes(List<VertexId> sources, Optional<Path> program, boolean unweighted, boolean simple) {
    static RunNotes of(Map<String, String> notes) {
        List<VertexId> sources = new ArrayList<>();
        for (String id = notes.get("run.source.0"); id != null; id = notes.get("run.source." + sources.size())) {
            sources.add(VertexId.of(id));
        }
        return new RunNotes(
                sources,
                Optional.ofNullable(notes.get("run.program")).map(Path::of),
                Boolean.parseBoolean(notes.get("run.unweighted")),
                Boolean.parseBoolean(notes.get("run.simple")));
    }

    Map<String, String> notes() {
        Map<String, String> notes = new HashMap<>();
        for (int query = 0; query < sources.size(); query++) {
            notes.put("run.source." + query, sources.get(query).toString());
        }
        program.ifPresent(file -> notes.put("run.program", file.toAbsolutePath().toString()));
        notes.put("run.unweighted", Boolean.toString(unweighted));
        notes.put("run.simple", Boolean.toString(simple));
        return notes;
    }
}
