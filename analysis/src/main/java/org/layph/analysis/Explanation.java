package org.layph.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.layph.analysis.internal.term.Term;
import org.layph.program.Policy;
import org.layph.program.WeightRange;

/**
 * What was proved of a program, and what follows from it.
 *
 * @param program the program's name
 * @param policy the policy that it runs under
 * @param layered whether it can run on layers
 * @param reason why it cannot, and why it got no cheaper policy, as a clause; empty if it can be layered
 * @param provedFor the weights for which the policy holds; on a graph with any other, the program runs under ME
 * @param conditions each condition that applies to this kind of program
 * @param inverse the message that cancels a message {@code m}, such as {@code -m}; empty if none was found
 * @param unitMessage the message from which generate makes an edge's shortcut weight; empty if not layered
 * @param replay the operation that applies a shortcut weight to a message: {@code +}, {@code *}, {@code min} or
 *     {@code max}; empty if not layered
 */
public record Explanation(
        String program,
        Policy policy,
        boolean layered,
        String reason,
        WeightRange provedFor,
        List<Condition> conditions,
        Optional<String> inverse,
        OptionalDouble unitMessage,
        Optional<String> replay) {

    /** Copies the conditions. */
    public Explanation {
        conditions = List.copyOf(conditions);
    }

    /** Returns the condition of this name, or nothing if it does not apply to this kind of program. */
    public Optional<Condition> condition(String name) {
        return conditions.stream().filter(each -> each.name().equals(name)).findFirst();
    }

    /** Returns the explanation as lines of text for a person to read. */
    @Override
    public String toString() {
        List<String> lines = new ArrayList<>();
        lines.add("program: " + program);
        lines.add("policy: " + policy);
        lines.add("layered: " + (layered ? "yes" : "no; " + reason));
        lines.add("weights: " + provedFor);
        inverse.ifPresent(formula -> lines.add("inverse of a message m: " + formula));
        unitMessage.ifPresent(unit -> lines.add("unit message: " + Term.format(unit)));
        replay.ifPresent(operation -> lines.add("replay operation: " + operation));
        lines.add("conditions:");
        conditions.forEach(condition -> lines.add("  " + condition));
        return String.join("\n", lines);
    }
}
