package org.layph.analysis.internal.term;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable formula, whose value is a double or a boolean. Terms are equal if they have the same structure. Constant
 * parts are evaluated when a term is built, exactly as the JVM would compute them.
 */
public final class Term {
    public static final Term TRUE = new Term(Op.TRUE, 0, "", List.of());
    public static final Term FALSE = new Term(Op.FALSE, 0, "", List.of());
    public static final Term ZERO = of(0);
    public static final Term ONE = of(1);
    public static final Term INFINITY = of(Double.POSITIVE_INFINITY);

    private final Op op;
    private final double constant;
    private final String name;
    private final List<Term> arguments;
    private final int hash;
    private final int size;

    private Term(Op op, double constant, String name, List<Term> arguments) {
        this.op = op;
        this.constant = constant;
        this.name = name;
        this.arguments = arguments;
        this.hash = Objects.hash(op.name(), constant, name, arguments);
        long nodes = 1;
        for (Term argument : arguments) {
            nodes += argument.size;
        }
        this.size = (int) Math.min(nodes, Integer.MAX_VALUE);
    }

    public static Term of(double constant) {
        return new Term(Op.CONSTANT, constant, "", List.of());
    }

    public static Term of(boolean truth) {
        return truth ? TRUE : FALSE;
    }

    public static Term finite(String name) {
        return new Term(Op.FINITE_VARIABLE, 0, name, List.of());
    }

    public static Term extended(String name) {
        return new Term(Op.EXTENDED_VARIABLE, 0, name, List.of());
    }

    /** An entry of the named table, of which only the bounds are known. */
    public static Term lookup(String table, double least, double greatest, Term key) {
        return new Term(Op.LOOKUP, 0, table, List.of(of(least), of(greatest), key));
    }

    static Term build(Op op, String name, List<Term> arguments) {
        Term term = new Term(op, 0, name, arguments);
        if (arguments.stream().allMatch(Term::isConstant)) {
            OptionalDouble folded = Valuation.EMPTY.valueOf(term);
            if (folded.isPresent()) {
                return op.compareTo(Op.TRUE) >= 0 ? of(folded.getAsDouble() != 0) : of(folded.getAsDouble());
            }
        }
        return term;
    }

    private static Term build(Op op, Term... arguments) {
        return build(op, "", List.of(arguments));
    }

    public Op op() {
        return op;
    }

    public double constant() {
        return constant;
    }

    public String name() {
        return name;
    }

    public List<Term> arguments() {
        return arguments;
    }

    public Term argument(int index) {
        return arguments.get(index);
    }

    /** The number of nodes, counting a shared one each time it is used. */
    public int size() {
        return size;
    }

    public boolean isConstant() {
        return op == Op.CONSTANT || op == Op.TRUE || op == Op.FALSE;
    }

    public Term plus(Term other) {
        return build(Op.ADD, this, other);
    }

    public Term minus(Term other) {
        return plus(other.negate());
    }

    public Term negate() {
        return build(Op.NEGATE, this);
    }

    public Term times(Term other) {
        return build(Op.MULTIPLY, this, other);
    }

    public Term over(Term other) {
        return build(Op.DIVIDE, this, other);
    }

    public Term min(Term other) {
        return build(Op.MIN, this, other);
    }

    public Term max(Term other) {
        return build(Op.MAX, this, other);
    }

    public Term abs() {
        return max(negate());
    }

    public Term lessThan(Term other) {
        return isChoiceOfConstants() && other.isConstant()
                ? eitherBranch(branch -> branch.lessThan(other))
                : build(Op.LESS, this, other);
    }

    public Term greaterThan(Term other) {
        return isChoiceOfConstants() && other.isConstant()
                ? eitherBranch(branch -> branch.greaterThan(other))
                : build(Op.LESS, other, this);
    }

    public Term equalTo(Term other) {
        return isChoiceOfConstants() && other.isConstant()
                ? eitherBranch(branch -> branch.equalTo(other))
                : build(Op.EQUAL, this, other);
    }

    /** Java's {@code <=}, which is false if either side is NaN. */
    public Term noMoreThan(Term other) {
        return lessThan(other).or(equalTo(other));
    }

    public Term between(double least, double greatest) {
        return of(least).noMoreThan(this).and(noMoreThan(of(greatest)));
    }

    public Term isFinite() {
        return INFINITY.negate().lessThan(this).and(lessThan(INFINITY));
    }

    public Term isNaN() {
        return equalTo(this).not();
    }

    /** See {@link Op#SAME}. */
    public Term sameAs(Term other) {
        return build(Op.SAME, this, other);
    }

    /** See {@link Op#AT_MOST}. */
    public Term atMost(Term other) {
        return build(Op.AT_MOST, this, other);
    }

    public Term not() {
        return op == Op.NOT ? argument(0) : build(Op.NOT, this);
    }

    public Term and(Term other) {
        if (op == Op.TRUE || other.op == Op.FALSE) {
            return other;
        }
        return op == Op.FALSE || other.op == Op.TRUE ? this : build(Op.AND, this, other);
    }

    public Term or(Term other) {
        return not().and(other.not()).not();
    }

    public Term implies(Term other) {
        return not().or(other);
    }

    /** Returns a term that is {@code ifSo} where this boolean term holds, and {@code otherwise} elsewhere. */
    public Term choose(Term ifSo, Term otherwise) {
        if (isConstant()) {
            return op == Op.TRUE ? ifSo : otherwise;
        }
        return ifSo.equals(otherwise) ? ifSo : build(Op.CHOOSE, this, ifSo, otherwise);
    }

    /** Converts this boolean term to 1 or 0, as the JVM stores a boolean. */
    public Term asFlag() {
        return choose(ONE, ZERO);
    }

    /** The numbers that this term chooses between, whatever the conditions. */
    public List<Term> branches() {
        return op == Op.CHOOSE
                ? Stream.concat(argument(1).branches().stream(), argument(2).branches().stream())
                        .distinct()
                        .toList()
                : List.of(this);
    }

    /**
     * Returns this term with some variables replaced, all at once. Arithmetic is not evaluated: m / 3 at m = 1 must
     * stay exactly a third, or rounding would break the claims that relate the new term to the old.
     */
    public Term with(Map<Term, Term> replacements) {
        return replace(new HashMap<>(replacements));
    }

    private Term replace(Map<Term, Term> done) {
        Term result = done.get(this);
        if (result == null) {
            List<Term> replaced =
                    arguments.stream().map(argument -> argument.replace(done)).toList();
            boolean rounds = op == Op.ADD || op == Op.MULTIPLY || op == Op.DIVIDE;
            result = arguments.isEmpty() ? this : rounds ? new Term(op, 0, name, replaced) : build(op, name, replaced);
            done.put(this, result);
        }
        return result;
    }

    /** The variables, in the order of their names. */
    public List<Term> variables() {
        Set<Term> parts = new HashSet<>();
        collect(parts);
        return parts.stream()
                .filter(part -> part.op == Op.FINITE_VARIABLE || part.op == Op.EXTENDED_VARIABLE)
                .sorted(Comparator.comparing(Term::name))
                .toList();
    }

    /** The calls of a {@link PureFunction} within this term. */
    public List<Term> calls() {
        Set<Term> parts = new LinkedHashSet<>();
        collect(parts);
        return parts.stream().filter(part -> part.op == Op.CALL).toList();
    }

    private void collect(Set<Term> parts) {
        if (parts.add(this)) {
            arguments.forEach(argument -> argument.collect(parts));
        }
    }

    /**
     * Whether this term only chooses among constants. The JVM compares doubles by making -1, 0 or 1 and testing that
     * number, so applying the test to each branch restores the original comparison.
     */
    private boolean isChoiceOfConstants() {
        return op == Op.CHOOSE && branches().stream().allMatch(Term::isConstant);
    }

    private Term eitherBranch(UnaryOperator<Term> test) {
        Term ifSo = test.apply(argument(1));
        Term otherwise = test.apply(argument(2));
        if (ifSo.isConstant()) {
            return ifSo.op == Op.TRUE
                    ? argument(0).or(otherwise)
                    : argument(0).not().and(otherwise);
        }
        return argument(0).and(ifSo).or(argument(0).not().and(otherwise));
    }

    /** Formats a number, without ".0" after an integer. */
    public static String format(double number) {
        return number == Math.rint(number) && Math.abs(number) < 1e15
                ? Long.toString((long) number)
                : Double.toString(number);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Term term
                        && hash == term.hash
                        && op == term.op
                        && Double.compare(constant, term.constant) == 0
                        && name.equals(term.name)
                        && arguments.equals(term.arguments));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        if (arguments.isEmpty()) {
            return op == Op.CONSTANT ? format(constant) : name.isEmpty() ? op.name() : name;
        }
        return (name.isEmpty() ? op.name() : name) + arguments;
    }
}
