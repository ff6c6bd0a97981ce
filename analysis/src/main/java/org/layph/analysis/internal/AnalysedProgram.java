package org.layph.analysis.internal;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.layph.analysis.internal.bytecode.ProgramReader;
import org.layph.analysis.internal.proof.Proof;
import org.layph.analysis.internal.proof.Prover;
import org.layph.analysis.internal.proof.Subject;
import org.layph.analysis.internal.term.Formula;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Probing;
import org.layph.core.internal.plan.Traits;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.RoundProgram;
import org.layph.program.VertexProgram;

/**
 * The result of reading a program's bytecode and trying to prove its conditions. Each instance of a program is read
 * anew, since the values of its fields are part of its formulas.
 *
 * @param proof the conditions and policies that hold for the program
 * @param reads what the program's generate may read of an edge
 * @param sharingKey equal for two programs only if their generate is the same function
 * @param places by name, the source lines in which each readable function computes its result
 * @param startsWithValues whether initialValue was read, and is not always 0
 */
public record AnalysedProgram(
        Proof proof, Traits.Reads reads, Object sharingKey, Map<String, String> places, boolean startsWithValues) {
    /** The time limit of a proof. It is far above the usual time, so that a busy machine does not change a policy. */
    static final Duration BUDGET = Duration.ofSeconds(10);

    private static final Duration LONGEST_WAIT = BUDGET.multipliedBy(2);
    private static final ProofCache PROOFS = new ProofCache();

    /** Reads and proves the program, and uses a cached proof if there is one. */
    public static AnalysedProgram of(Program program) {
        return of(
                program,
                subject -> PROOFS.get(
                        program.getClass(),
                        subject,
                        () -> Watchdog.await(() -> Prover.prove(subject, BUDGET), LONGEST_WAIT)));
    }

    public static AnalysedProgram of(Program program, Function<Subject, Proof> prover) {
        try {
            if (program instanceof RoundProgram rounds) {
                return ofRounds(rounds, prover);
            }
            if (program instanceof VertexProgram vertices) {
                return ofVertices(vertices, prover);
            }
        } catch (LinkageError missing) {
            Throwable cause = missing instanceof ExceptionInInitializerError ? missing.getCause() : missing;
            String library = String.valueOf(cause).contains("objectweb") ? "ASM" : "Z3";
            Proof none = Proof.impossible(library + " is not available here (" + cause + ")");
            return new AnalysedProgram(none, Traits.Reads.EVERYTHING, new Object(), Map.of(), false);
        }
        throw new ProgramException(program.name() + " is neither a VertexProgram nor a RoundProgram");
    }

    private static AnalysedProgram ofRounds(RoundProgram program, Function<Subject, Proof> prover) {
        ProgramReader reader = new ProgramReader(program);
        boolean wholeList = overridesAggregateAll(program);
        Formula aggregate = wholeList ? Formula.unreadable("the program overrides aggregateAll") : reader.aggregate();
        return new AnalysedProgram(
                prover.apply(new Subject(aggregate, wholeList, null)),
                reader.readsOfRounds(),
                new Object(),
                reader.places(),
                false);
    }

    private static AnalysedProgram ofVertices(VertexProgram program, Function<Subject, Proof> prover) {
        ProgramReader reader = new ProgramReader(program);
        ProgramReader.Reading generate = reader.generate();
        Subject.Functions functions = new Subject.Functions(
                reader.update(),
                generate.formula(),
                generate.reads().degree(),
                generate.reads().ends(),
                reader.initial("initialValue"),
                reader.initial("initialMessage"),
                program.noMessage(),
                program.weights(),
                presumedAggregate(program).orElse(null));
        Proof proof = prover.apply(new Subject(reader.aggregate(), false, functions));
        boolean startsWithValues = functions.initialValues().stream()
                .map(Formula::term)
                .anyMatch(form -> form != null && !(form.isConstant() && form.constant() == 0));
        return new AnalysedProgram(proof, generate.reads(), generate, reader.places(), startsWithValues);
    }

    /** The aggregate of a program that declares MF or MP, if sample values show one that suits the declaration. */
    static Optional<Aggregate> presumedAggregate(VertexProgram program) {
        Policy declared = program.declaredPolicy().orElse(Policy.ME);
        if (declared != Policy.MF && declared != Policy.MP) {
            return Optional.empty();
        }
        try {
            return Probing.aggregateOf(program).filter(kind -> (kind == Aggregate.SUM) == (declared == Policy.MF));
        } catch (RuntimeException thrown) {
            throw new ProgramException(program.name() + " threw in aggregate or update: " + thrown, thrown);
        }
    }

    static boolean overridesAggregateAll(RoundProgram program) {
        try {
            return !program.getClass()
                    .getMethod("aggregateAll", int.class, List.class)
                    .getDeclaringClass()
                    .equals(RoundProgram.class);
        } catch (NoSuchMethodException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
