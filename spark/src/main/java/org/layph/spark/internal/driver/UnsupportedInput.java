package org.layph.spark.internal.driver;

import java.util.List;
import java.util.Optional;
import org.layph.core.internal.plan.Derivations;
import org.layph.core.internal.plan.Traits;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;
import org.layph.program.WeightRange;
import org.layph.shortcuts.internal.algebra.Algebra;

/** Rejects the programs and updates that cannot run on Spark, with a message that says why. */
public final class UnsupportedInput {

    private UnsupportedInput() {}

    /** Returns the program as a vertex program, or throws if it cannot be layered. */
    public static VertexProgram layered(Program program, Traits traits) {
        if (Derivations.hasAutomaticAlpha(program)) {
            throw new ProgramException(
                    program.name()
                            + " cannot choose its alpha on Spark, where no machine has the whole graph; give alpha as a number");
        }
        if (program instanceof VertexProgram scalar && Algebra.of(traits).isPresent()) {
            return scalar;
        }
        String cause = traits.canBeLayered() ? "its edges can make a message better" : traits.remark();
        throw new ProgramException(program.name() + " cannot run on Spark, which runs only what can be layered: "
                + (cause.isEmpty() ? "it runs round by round" : cause) + "; run it on one machine");
    }

    /**
     * Returns the weights that a query accepts on Spark, which must also be in the range that its proof covers. For
     * other weights one machine runs the query round by round, which Spark cannot do.
     */
    static WeightRange weights(Registration query) {
        WeightRange declared = query.program.weights();
        WeightRange proved = query.traits.provedFor();
        return new WeightRange(Math.max(declared.min(), proved.min()), Math.min(declared.max(), proved.max()));
    }

    static String needs(Registration query) {
        return query.program.name() + " needs every weight to be " + weights(query)
                + (weights(query).equals(query.program.weights()) ? "" : " to run on Spark");
    }

    static void check(UpdateBatch batch, List<Registration> queries) {
        for (int position = 0; position < batch.size(); position++) {
            Update update = batch.updates().get(position);
            Optional<String> refusal = update.kind() == Update.Kind.SET_FEATURES
                    ? Optional.of("no program that runs on Spark reads features")
                    : queries.stream()
                            .flatMap(query -> refusal(update, query).stream())
                            .findFirst();
            if (refusal.isPresent()) {
                throw new RejectedBatchException(position, "cannot " + update + ": " + refusal.get());
            }
        }
    }

    private static Optional<String> refusal(Update update, Registration query) {
        boolean addsEdge = update.kind() == Update.Kind.ADD_EDGE || update.kind() == Update.Kind.SET_EDGE;
        return addsEdge && !weights(query).contains(update.weight()) ? Optional.of(needs(query)) : Optional.empty();
    }
}
