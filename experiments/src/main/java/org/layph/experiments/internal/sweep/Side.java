package org.layph.experiments.internal.sweep;

import java.util.function.UnaryOperator;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.cli.internal.options.Converters;
import org.layph.program.Program;

/**
 * One way of running a comparison's program.
 *
 * @param labels the cells that identify the side in its line of results
 * @param options changes the engine's options from those of the sweep
 * @param variant changes the program, but not its result
 */
public record Side(Line labels, Mode mode, UnaryOperator<Layph.Builder> options, UnaryOperator<Program> variant) {
    public static final String LAYERED = "layered";
    public static final String FLAT = "flat";
    public static final String RESTART = "restart";

    /** Returns a side that is named after its mode and changes no options. */
    public static Side of(Mode mode) {
        return of(Converters.nameOf(mode), mode, UnaryOperator.identity());
    }

    public static Side of(String name, Mode mode, UnaryOperator<Layph.Builder> options) {
        return new Side(Line.EMPTY.with(Column.SIDE, name), mode, options, UnaryOperator.identity());
    }

    public Side labelled(Column column, double value) {
        return new Side(labels.with(column, value), mode, options, variant);
    }
}
