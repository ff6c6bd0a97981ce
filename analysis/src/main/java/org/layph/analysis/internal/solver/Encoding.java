package org.layph.analysis.internal.solver;

import com.microsoft.z3.AlgebraicNum;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.Model;
import com.microsoft.z3.RatNum;
import com.microsoft.z3.RealSort;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.layph.analysis.internal.term.Op;
import org.layph.analysis.internal.term.PureFunction;
import org.layph.analysis.internal.term.Symbols;
import org.layph.analysis.internal.term.Term;
import org.layph.analysis.internal.term.Valuation;

/**
 * Translates one term for Z3. A double is a real number, an infinity or NaN, and follows IEEE 754 in all but rounding
 * and overflow. Zero has no sign, so a division by zero may give either infinity. Calls and lookups become variables
 * constrained by the known facts about them, which leaves a problem in real arithmetic.
 */
final class Encoding {
    private static final int DIGITS = 20;

    private final Context z3;
    private final Logic logic;
    private final Expr<RealSort> zero;
    private final Map<Term, Real> numbers = new HashMap<>();
    private final Map<Term, BoolExpr> truths = new HashMap<>();
    private final List<Term> opaque = new ArrayList<>();

    /** A double with flags for NaN and the two infinities. At most one holds, and the value counts if none does. */
    private record Real(BoolExpr nan, BoolExpr above, BoolExpr below, Expr<RealSort> value) {}

    Encoding(Context z3) {
        this.z3 = z3;
        this.logic = new Logic(z3);
        this.zero = z3.mkReal(0);
    }

    /** Encodes a boolean term, together with the facts about every call and lookup in it. */
    BoolExpr encode(Term term) {
        BoolExpr result = truth(term);
        for (int i = 0; i < opaque.size(); i++) {
            Term call = opaque.get(i);
            result = logic.and(result, truth(facts(call)));
            for (Term earlier : List.copyOf(opaque.subList(0, i))) {
                if (earlier.name().equals(call.name())) {
                    result = logic.and(result, truth(relation(earlier, call)));
                }
            }
        }
        return result;
    }

    /** The nearest doubles to a model's values. */
    Valuation decode(Model model, List<Term> variables) {
        Map<Term, Double> values = new HashMap<>();
        for (Term variable : variables) {
            Real real = number(variable);
            Expr<RealSort> value = model.eval(real.value(), true);
            RatNum ratio = value instanceof AlgebraicNum root ? root.toLower(DIGITS) : (RatNum) value;
            double nearest = new BigDecimal(ratio.getBigIntNumerator())
                    .divide(new BigDecimal(ratio.getBigIntDenominator()), MathContext.DECIMAL128)
                    .doubleValue();
            if (model.eval(real.above(), true).isTrue()) {
                nearest = Double.POSITIVE_INFINITY;
            } else if (model.eval(real.below(), true).isTrue()) {
                nearest = Double.NEGATIVE_INFINITY;
            }
            values.put(variable, variable.equals(Symbols.OUT_DEGREE) ? Math.ceil(nearest) : nearest);
        }
        return new Valuation(values);
    }

    private static Term facts(Term call) {
        if (call.op() == Op.CALL) {
            return PureFunction.valueOf(call.name()).facts(call);
        }
        double least = call.argument(0).constant();
        return Double.isNaN(least)
                ? Term.TRUE
                : call.between(least, call.argument(1).constant());
    }

    /** States that two calls with equal arguments have equal results, and that a monotone function keeps order. */
    private static Term relation(Term one, Term other) {
        Term sameArguments = Term.TRUE;
        for (int i = 0; i < one.arguments().size(); i++) {
            sameArguments = sameArguments.and(identical(one.argument(i), other.argument(i)));
        }
        Term relation = sameArguments.implies(identical(one, other));
        if (one.op() == Op.CALL && PureFunction.valueOf(one.name()).isMonotone()) {
            return relation.and(keepsOrder(one, other)).and(keepsOrder(other, one));
        }
        return relation;
    }

    private static Term identical(Term one, Term other) {
        return one.equalTo(other).or(one.isNaN().and(other.isNaN()));
    }

    private static Term keepsOrder(Term one, Term other) {
        return one.argument(0)
                .lessThan(other.argument(0))
                .implies(other.lessThan(one).not());
    }

    private BoolExpr truth(Term term) {
        BoolExpr known = truths.get(term);
        if (known == null) {
            known = switch (term.op()) {
                case TRUE -> logic.yes;
                case FALSE -> logic.no;
                case NOT -> logic.not(truth(term.argument(0)));
                case AND -> logic.and(truth(term.argument(0)), truth(term.argument(1)));
                case LESS -> less(first(term), second(term));
                case EQUAL, SAME -> equal(first(term), second(term));
                case AT_MOST -> logic.or(less(first(term), second(term)), equal(first(term), second(term)));
                default -> throw new IllegalArgumentException("not a truth: " + term);
            };
            truths.put(term, known);
        }
        return known;
    }

    private Real number(Term term) {
        Real known = numbers.get(term);
        if (known == null) {
            known = switch (term.op()) {
                case CONSTANT -> constant(term.constant());
                case FINITE_VARIABLE -> new Real(logic.no, logic.no, logic.no, z3.mkRealConst(term.name()));
                case EXTENDED_VARIABLE -> variable(logic.no);
                case CALL, LOOKUP -> {
                    term.arguments().forEach(this::number);
                    opaque.add(term);
                    yield variable(freshTruth());
                }
                case NEGATE -> negate(first(term));
                case ADD -> add(first(term), second(term));
                case MULTIPLY -> multiply(first(term), second(term));
                case DIVIDE -> divide(first(term), second(term));
                case MIN -> select(less(first(term), second(term)), first(term), second(term));
                case MAX -> select(less(second(term), first(term)), first(term), second(term));
                case CHOOSE -> choose(truth(term.argument(0)), second(term), number(term.argument(2)));
                default -> throw new IllegalArgumentException("not a number: " + term);
            };
            numbers.put(term, known);
        }
        return known;
    }

    private Real first(Term term) {
        return number(term.argument(0));
    }

    private Real second(Term term) {
        return number(term.argument(1));
    }

    private Real constant(double number) {
        return new Real(
                logic.of(Double.isNaN(number)),
                logic.of(number == Double.POSITIVE_INFINITY),
                logic.of(number == Double.NEGATIVE_INFINITY),
                Double.isFinite(number) ? z3.mkReal(BigDecimal.valueOf(number).toPlainString()) : zero);
    }

    private BoolExpr freshTruth() {
        return (BoolExpr) z3.mkFreshConst("flag", z3.getBoolSort());
    }

    private Real variable(BoolExpr nan) {
        return signed(nan, freshTruth(), freshTruth(), z3.mkFreshConst("real", z3.getRealSort()));
    }

    private Real signed(BoolExpr nan, BoolExpr infinite, BoolExpr negative, Expr<RealSort> value) {
        BoolExpr infinity = logic.and(logic.not(nan), infinite);
        return new Real(nan, logic.and(infinity, logic.not(negative)), logic.and(infinity, negative), value);
    }

    private Real negate(Real x) {
        return new Real(x.nan(), /* above= */ x.below(), /* below= */ x.above(), z3.mkUnaryMinus(x.value()));
    }

    private Real add(Real x, Real y) {
        BoolExpr above = logic.or(x.above(), y.above());
        BoolExpr below = logic.or(x.below(), y.below());
        BoolExpr nan = logic.or(x.nan(), y.nan(), logic.and(above, below));
        return signed(nan, logic.or(above, below), below, z3.mkAdd(x.value(), y.value()));
    }

    private Real multiply(Real x, Real y) {
        BoolExpr nan = logic.or(x.nan(), y.nan(), logic.and(infinite(x), isZero(y)), logic.and(isZero(x), infinite(y)));
        return signed(nan, logic.or(infinite(x), infinite(y)), signsDiffer(x, y), z3.mkMul(x.value(), y.value()));
    }

    private Real divide(Real x, Real y) {
        BoolExpr byZero = isZero(y);
        BoolExpr nan = logic.or(x.nan(), y.nan(), logic.and(infinite(x), infinite(y)), logic.and(isZero(x), byZero));
        BoolExpr negative = logic.choose(byZero, freshTruth(), signsDiffer(x, y));
        Expr<RealSort> quotient = z3.mkITE(infinite(y), zero, z3.mkDiv(x.value(), y.value()));
        return signed(nan, logic.or(infinite(x), byZero), negative, quotient);
    }

    /** Encodes a minimum or maximum, which like Math.min and Math.max is NaN if either argument is NaN. */
    private Real select(BoolExpr takeFirst, Real x, Real y) {
        return choose(logic.or(x.nan(), takeFirst), x, y);
    }

    private Real choose(BoolExpr condition, Real x, Real y) {
        return new Real(
                logic.choose(condition, x.nan(), y.nan()),
                logic.choose(condition, x.above(), y.above()),
                logic.choose(condition, x.below(), y.below()),
                z3.mkITE(condition, x.value(), y.value()));
    }

    private BoolExpr less(Real x, Real y) {
        return logic.or(
                logic.and(finite(x), finite(y), z3.mkLt(x.value(), y.value())),
                logic.and(x.below(), logic.or(finite(y), y.above())),
                logic.and(finite(x), y.above()));
    }

    private BoolExpr equal(Real x, Real y) {
        return logic.or(
                logic.and(finite(x), finite(y), z3.mkEq(x.value(), y.value())),
                logic.and(x.above(), y.above()),
                logic.and(x.below(), y.below()));
    }

    private BoolExpr infinite(Real x) {
        return logic.or(x.above(), x.below());
    }

    private BoolExpr finite(Real x) {
        return logic.not(logic.or(x.nan(), x.above(), x.below()));
    }

    private BoolExpr isZero(Real x) {
        return logic.and(finite(x), z3.mkEq(x.value(), zero));
    }

    private BoolExpr signsDiffer(Real x, Real y) {
        return z3.mkXor(negative(x), negative(y));
    }

    private BoolExpr negative(Real x) {
        return logic.or(x.below(), logic.and(finite(x), z3.mkLt(x.value(), zero)));
    }
}
