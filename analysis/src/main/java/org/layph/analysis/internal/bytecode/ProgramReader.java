package org.layph.analysis.internal.bytecode;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.term.Formula;
import org.layph.analysis.internal.term.Symbols;
import org.layph.analysis.internal.term.Term;
import org.layph.analysis.internal.term.Valuation;
import org.layph.core.internal.plan.SampleEdge;
import org.layph.core.internal.plan.Traits;
import org.layph.program.Edge;
import org.layph.program.Program;
import org.layph.program.RoundProgram;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Turns a program's functions into formulas, with the values of its final fields filled in. Each formula is compared
 * with the running function on a few numbers, which tells lambdas apart and exposes a class file that is not the one
 * that was loaded. One instance serves one thread.
 */
public final class ProgramReader {
    private static final int MOST_GUESSES = 512;
    private static final String EDGE = Edge.class.descriptorString();

    /** Each sample holds two messages, and then the weight, out-degree and out-weight of an edge. */
    private static final double[][] SAMPLES = {
        {3, 0.625, 0.75, 3, 7},
        {0.375, 41, 5, 2, 5.5},
        {-7, 2.5, 1, 1, 1},
        {1e4, -0.125, 0.25, 9, 130},
        {0, 1e4, 96, 4, 99}
    };

    private final Program program;
    private final ClassFiles classes = new ClassFiles();
    private final Map<String, String> places = new HashMap<>();

    /**
     * The result of reading one function.
     *
     * @param formula what the function computes
     * @param reads what the function may read of an edge
     * @param meaning a key that is equal for two readings with one formula only if they are the same function
     */
    public record Reading(Formula formula, Traits.Reads reads, Object meaning) {}

    public ProgramReader(Program program) {
        this.program = program;
    }

    /** By name, the source lines in which each function that has been read computes its result. */
    public Map<String, String> places() {
        return Map.copyOf(places);
    }

    public Formula aggregate() {
        return combiner(
                "aggregate",
                sample -> program instanceof RoundProgram rounds
                        ? rounds.aggregate(sample[0], sample[1])
                        : ((VertexProgram) program).aggregate(sample[0], sample[1]));
    }

    public Formula update() {
        return combiner("update", sample -> ((VertexProgram) program).update(sample[0], sample[1]));
    }

    public Reading generate() {
        List<Value> arguments =
                List.of(new Value.Numeric(Symbols.VALUE), new Value.Numeric(Symbols.MESSAGE), new Value.TheEdge());
        return read(
                "generate",
                "(DD" + EDGE + ")D",
                arguments,
                sample -> ((VertexProgram) program)
                        .generate(sample[0], sample[1], new SampleEdge(sample[2], (int) sample[3], sample[4])));
    }

    /** Reads initialValue or initialMessage, and returns every form that the result can take. */
    public List<Formula> initial(String name) {
        String descriptor = "(" + Vertex.class.descriptorString() + ")D";
        Formula initial =
                read(name, descriptor, List.of(new Value.End("vertex")), null).formula();
        // The conditions that choose a vertex's seed are dropped, so that queries from different sources share a proof.
        return initial.term() == null
                ? List.of(initial)
                : initial.term().branches().stream().map(Formula::of).toList();
    }

    /** What a round program's generate may read of an edge. If the edge is passed on, everything may be read. */
    public Traits.Reads readsOfRounds() {
        int edgeSlot = 3;
        ProgramInputs inputs = new ProgramInputs();
        try {
            Method generate = ClassFiles.resolve(program.getClass(), "generate", "(I[D" + EDGE + ")[D");
            for (AbstractInsnNode instruction : classes.codeOf(generate).instructions) {
                if (instruction instanceof VarInsnNode load
                        && load.getOpcode() == Opcodes.ALOAD
                        && load.var == edgeSlot) {
                    boolean onlyCalled = load.getNext() instanceof MethodInsnNode call
                            && call.owner.equals(Type.getInternalName(Edge.class))
                            && inputs.call(call.name, List.of(new Value.TheEdge()), Edge.class)
                                    .isPresent();
                    if (!onlyCalled) {
                        return Traits.Reads.EVERYTHING;
                    }
                }
            }
            return inputs.reads();
        } catch (Unreadable unreadable) {
            return Traits.Reads.EVERYTHING;
        }
    }

    private Formula combiner(String name, ToDoubleFunction<double[]> running) {
        List<Value> arguments = List.of(new Value.Numeric(Symbols.FIRST), new Value.Numeric(Symbols.SECOND));
        Formula formula = read(name, "(DD)D", arguments, running).formula();
        // Each function numbers its tables from 1, so a table of aggregate could be mistaken for one of update.
        return formula.term() != null && formula.term().toString().contains("table#")
                ? Formula.unreadable(name + " cannot be read, because it looks something up")
                : formula;
    }

    private Reading read(
            String name, String descriptor, List<Value> arguments, @Nullable ToDoubleFunction<double[]> running) {
        List<Value> withReceiver = new ArrayList<>(arguments);
        withReceiver.add(0, new Value.Known(program));
        try {
            Map<Reading, SourceLines> candidates =
                    candidates(ClassFiles.resolve(program.getClass(), name, descriptor), withReceiver);
            Set<Reading> readings = candidates.keySet();
            if (running != null) {
                for (double[] sample : SAMPLES) {
                    discardContradicted(readings, sample, running);
                }
            }
            if (readings.size() != 1) {
                throw new Unreadable(
                        readings.isEmpty()
                                ? "does not behave as its class file says"
                                : "calls a lambda that cannot be told from another in the same class");
            }
            places.put(name, candidates.values().iterator().next().describe());
            return readings.iterator().next();
        } catch (RuntimeException | LinkageError failure) {
            // Reflection can fail in many ways on a user's classes. A failure must lose only the proof, not the query.
            String cause = failure instanceof Unreadable ? "it " + failure.getMessage() : "of " + failure;
            return new Reading(
                    Formula.unreadable(name + " cannot be read, because " + cause),
                    Traits.Reads.EVERYTHING,
                    new Object());
        }
    }

    private Map<Reading, SourceLines> candidates(Method method, List<Value> arguments) {
        Map<Reading, SourceLines> readings = new HashMap<>();
        Lambdas lambdas = new Lambdas(classes);
        for (int guess = 0; guess < MOST_GUESSES; guess++) {
            Calls calls = new Calls(classes, lambdas);
            Term result = calls.enter(method, arguments).number();
            readings.putIfAbsent(
                    new Reading(
                            Formula.of(result),
                            calls.inputs().reads(),
                            calls.inputs().meaning()),
                    calls.lines());
            if (!lambdas.advance()) {
                return readings;
            }
        }
        throw new Unreadable("calls too many lambdas");
    }

    private static void discardContradicted(
            Set<Reading> readings, double[] sample, ToDoubleFunction<double[]> running) {
        double actual;
        try {
            actual = running.applyAsDouble(sample);
        } catch (RuntimeException noAnswer) {
            // A sample edge has no ends, and a table may lack a sample's key, so an exception contradicts no reading.
            return;
        }
        Valuation valuation = new Valuation(Map.of(
                Symbols.FIRST, sample[0],
                Symbols.VALUE, sample[0],
                Symbols.SECOND, sample[1],
                Symbols.MESSAGE, sample[1],
                Symbols.WEIGHT, sample[2],
                Symbols.OUT_DEGREE, sample[3],
                Symbols.OUT_WEIGHT, sample[4]));
        readings.removeIf(reading -> {
            double expected =
                    valuation.valueOf(requireNonNull(reading.formula().term())).orElse(actual);
            return Double.compare(expected, actual) != 0 && !Valuation.close(expected, actual);
        });
    }
}
