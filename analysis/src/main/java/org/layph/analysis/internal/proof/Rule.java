package org.layph.analysis.internal.proof;

import java.util.Locale;
import org.layph.analysis.internal.solver.Finding;

/** The conditions, in the order in which they are shown. */
public enum Rule {
    C1("C1", "the aggregate has an inverse"),
    C2("C2", "the aggregate is associative, and commutative but for ties"),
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

    public String label() {
        return label;
    }

    public String statement() {
        return statement;
    }

    /** A condition and its verdict as one line of text. */
    public static String describe(String label, String statement, String verdict, String detail) {
        String line = label + " (" + statement + ") is " + verdict.toLowerCase(Locale.ROOT);
        return detail.isEmpty() ? line : line + ": " + detail;
    }

    /** Prefixes a finding's detail with this condition's name and statement, unless the finding is proved. */
    Finding cite(Finding finding) {
        return finding.isProved()
                ? finding
                : new Finding(
                        finding.status(),
                        describe(label, statement, finding.status().name(), finding.detail()));
    }
}
