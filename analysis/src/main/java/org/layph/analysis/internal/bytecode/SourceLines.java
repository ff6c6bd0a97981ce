package org.layph.analysis.internal.bytecode;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.layph.analysis.internal.term.Symbols;
import org.layph.analysis.internal.term.Term;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LineNumberNode;

/** The lines of source in which a function computes with its value or its messages. */
final class SourceLines {
    private static final List<Term> ARGUMENTS = List.of(Symbols.FIRST, Symbols.SECOND, Symbols.VALUE, Symbols.MESSAGE);

    private final Map<String, NavigableSet<Integer>> byMethod = new LinkedHashMap<>();

    /** Notes the instruction's line if its result depends on an argument. */
    void noteResult(String method, AbstractInsnNode instruction, Value result) {
        if (result instanceof Value.Numeric numeric
                && !Collections.disjoint(numeric.term().variables(), ARGUMENTS)) {
            note(method, instruction);
        }
    }

    /** Notes the line of a return, for a function that has computed nothing. */
    void noteReturn(String method, AbstractInsnNode instruction) {
        if (byMethod.isEmpty()) {
            note(method, instruction);
        }
    }

    private void note(String method, AbstractInsnNode instruction) {
        NavigableSet<Integer> lines = byMethod.computeIfAbsent(method, absent -> new TreeSet<>());
        lineOf(instruction).ifPresent(lines::add);
    }

    /** Names one instruction's method and line. */
    static String describe(String method, AbstractInsnNode instruction) {
        return describe(method, lineOf(instruction).stream().toList());
    }

    /** Names all the methods and lines that were noted. */
    String describe() {
        return byMethod.entrySet().stream()
                .map(method -> describe(method.getKey(), method.getValue()))
                .collect(Collectors.joining(" and "));
    }

    private static String describe(String method, Collection<Integer> lines) {
        String numbers = lines.stream().map(String::valueOf).collect(Collectors.joining(", "));
        return lines.isEmpty() ? method : method + (lines.size() == 1 ? ", line " : ", lines ") + numbers;
    }

    /** Returns nothing for a class that was compiled without line numbers. */
    private static Optional<Integer> lineOf(AbstractInsnNode instruction) {
        for (AbstractInsnNode at = instruction; at != null; at = at.getPrevious()) {
            if (at instanceof LineNumberNode line) {
                return Optional.of(line.line);
            }
        }
        return Optional.empty();
    }
}
