package org.layph.analysis.internal;

import java.util.stream.Stream;
import org.layph.analysis.internal.proof.Proof;
import org.layph.analysis.internal.proof.Rule;
import org.layph.analysis.internal.solver.Finding;
import org.layph.core.internal.plan.Aggregate;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.RoundProgram;

/** Says why a program must run round by round, and in which lines of its source the cause lies. */
final class Obstacles {
    static final String ROUNDS = "a program of fixed rounds has no shortcuts";

    private Obstacles() {}

    /** Returns a clause for a program whose cheapest proved policy is MV or ME. */
    static String describe(Program program, AnalysedProgram proved) {
        Proof proof = proved.proof();
        Finding vertices = proof.allows(Policy.MV);
        if (program instanceof RoundProgram) {
            return vertices.isProved()
                    ? ROUNDS
                    : ROUNDS + ", and it cannot run under MV, as " + vertices.detail() + placeOf("aggregate", proved);
        }
        boolean invertible = proof.aggregate() == Aggregate.SUM || proof.group() != null;
        if (!invertible && proof.aggregate() == null && !(proof.holds(Rule.C4) && proof.holds(Rule.C2))) {
            return vertices.isRefuted()
                    ? "its aggregate was proved neither to have an inverse nor to select a message: "
                            + proof.allows(proof.holds(Rule.C4) ? Policy.MP : Policy.MV)
                                    .detail() + placeOf("aggregate", proved)
                    : vertices.detail();
        }
        String cheaper = proof.allows(invertible ? Policy.MF : Policy.MP).detail();
        if (vertices.status() == Finding.Status.UNKNOWN) {
            return cheaper.contains(vertices.detail()) ? cheaper : cheaper + "; " + vertices.detail();
        }
        // A finding about another function than generate begins with that function's name.
        String atFault = Stream.of("update", "initialValue")
                .filter(cheaper::startsWith)
                .findFirst()
                .orElse("generate");
        return cheaper + placeOf(atFault, proved);
    }

    /** A function that cannot be read has no entry, as the reason for that already names a line. */
    private static String placeOf(String function, AnalysedProgram proved) {
        String place = proved.places().getOrDefault(function, "");
        return place.isEmpty() ? "" : "; see " + place;
    }
}
