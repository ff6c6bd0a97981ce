package org.layph.cli.internal.run;

import java.util.List;
import org.layph.cli.internal.options.ParentsOption;
import org.layph.cli.internal.options.StreamOptions;
import org.layph.cli.internal.output.ResultTable;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.program.Program;

/** Checks the columns of {@code --nearest} and {@code --parents} against the other options of a run. */
final class ExtraColumns {
    private ExtraColumns() {}

    static void check(List<Program> programs, boolean parents, StreamOptions streaming, Terminal terminal) {
        if (parents) {
            programs.forEach(ParentsOption::check);
        }
        if ((streaming.changes().isPresent() || streaming.changesTopic().isPresent())
                && (parents || programs.stream().anyMatch(ResultTable::hasSourceColumn))) {
            terminal.notice(
                    "--changes lists values; " + (parents ? "parents" : "sources") + " are only in the final result");
        }
    }
}
