package org.layph.core.internal.plan;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.algorithms.Derived;
import org.layph.core.internal.algorithms.Parameters;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.RoundProgram;
import org.layph.program.VertexProgram;

/** Takes apart the programs that {@link Algorithms} derives from others. Any other program is its own only part. */
public final class Derivations {
    private Derivations() {}

    /** Returns the program that a reversed one was made from, or else the program itself. */
    public static Program unreversed(Program program) {
        Derived<?> derived = asDerived(program);
        return derived != null && derived.kind() == Derived.Kind.REVERSED ? (Program) derived.base() : program;
    }

    /** Returns the program that holds the code of aggregate, update and generate. */
    public static Program base(Program program) {
        if (program instanceof Restated restated) {
            return base(restated.program());
        }
        Derived<?> derived = asDerived(program);
        return derived == null ? program : base((Program) derived.base());
    }

    /** Returns all the programs whose code runs, the {@link #base} first. */
    public static List<Program> parts(Program program) {
        Program forwards = unreversed(program);
        Derived<?> derived = asDerived(forwards);
        return derived == null
                ? List.of(forwards)
                : derived.parts().stream().map(Program.class::cast).toList();
    }

    /** The sources of a program that finds the nearest of them, and none for any other program. */
    public static Set<VertexId> nearestSources(Program program) {
        return sources(program, Derived.Kind.NEAREST);
    }

    /** The seeds of a PageRank that has weighted seeds, and none for any other program. */
    public static Set<VertexId> weightedSeeds(Program program) {
        return sources(program, Derived.Kind.SEEDED);
    }

    private static Set<VertexId> sources(Program program, Derived.Kind kind) {
        Derived<?> derived = asDerived(unreversed(program));
        return derived != null && derived.kind() == kind ? derived.sources() : Set.of();
    }

    /** Whether the program is one of Katz centrality whose alpha an engine may lower. */
    public static boolean hasAutomaticAlpha(Program program) {
        return Algorithms.alphaOf(program).isPresent()
                && parameters(base(program)).name().equals(Parameters.AUTOMATIC_KATZ);
    }

    /** The parameters of a program that {@link Traits#isBuiltIn}. */
    public static Parameters parameters(Program program) {
        Derived<?> derived = asDerived(program);
        return derived == null
                ? ((BuiltIn) program).parameters()
                : derived.parameters(parameters((Program) derived.base()));
    }

    /** Reverses a program of either kind. */
    public static Program reversed(Program program) {
        if (program instanceof RoundProgram rounds) {
            return Algorithms.reversed(rounds);
        }
        if (program instanceof VertexProgram scalar) {
            return Algorithms.reversed(scalar);
        }
        throw new ProgramException(program.name() + " is neither a VertexProgram nor a RoundProgram");
    }

    /** Whether the program's class is one of Layph's own. Anyone can implement the internal interfaces. */
    static boolean isOwnClass(Program program) {
        return program.getClass().getPackage().equals(Program.class.getPackage());
    }

    private static @Nullable Derived<?> asDerived(Program program) {
        return program instanceof Derived<?> derived && isOwnClass(program) ? derived : null;
    }
}
