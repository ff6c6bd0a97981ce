package org.layph.analysis.internal.proof;

import org.layph.analysis.Condition;
import org.layph.analysis.internal.solver.Finding;

/** The conditions, in the order in which they are shown. */
enum Rule {
    C1("C1", "the aggregate has an inverse"),
    C2("C2", "the aggregate is associative and commutative"),
    C3("C3", "generate distributes over the aggregate"),
    C4("C4", "the aggregate selects one of its messages"),
    C5("C5", "generate depends on the value and not on the message"),
    AGGREGATE("aggregate", "the aggregate is the sum, the minimum or the maximum"),
    UPDATE("update", "update is the same function as the aggregate"),
    NO_MESSAGE("no-message", "the absence of a message generates nothing"),
    REPLAY("replay", "one operation replays generate from the unit message");

    private final String label;
    private final String statement;

    Rule(String label, String statement) {
        this.label = label;
        this.statement = statement;
    }

    String label() {
        return label;
    }

    Condition with(Finding finding) {
        return new Condition(label, statement, finding.verdict(), finding.detail());
    }

    /** The finding as a reason for or against a policy, which names this condition. */
    Finding cite(Finding finding) {
        return finding.isProved()
                ? finding
                : new Finding(finding.verdict(), with(finding).toString());
    }
}
