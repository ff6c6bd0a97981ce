package org.layph.analysis.internal.solver;

import static java.util.Objects.requireNonNull;

import com.microsoft.z3.BitVecSort;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.BoolSort;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.term.Op;
import org.layph.analysis.internal.term.PureFunction;
import org.layph.analysis.internal.term.Term;

/**
 * Translates a claim about whole numbers for Z3, as 64-bit vectors. A part that is not made of bit operations, casts and
 * comparisons becomes a variable of its own, so a proof holds whatever that part computes.
 */
final class BitEncoding {
    /** The bits, with the sign, of a whole number that a double holds exactly. */
    private static final int EXACT_BITS = 54;

    private final Context z3;
    private final List<Term> wholes;
    private final Map<Term, Expr<BitVecSort>> unknownNumbers = new HashMap<>();
    private final Map<Term, Expr<BoolSort>> unknownTruths = new HashMap<>();
    private final Map<Term, Optional<Expr<BitVecSort>>> numbers = new HashMap<>();

    /** The given variables stand for whole numbers. */
    BitEncoding(Context z3, List<Term> wholes) {
        this.z3 = z3;
        this.wholes = wholes;
    }

    BoolExpr encode(Term truth) {
        return switch (truth.op()) {
            case TRUE, FALSE -> z3.mkBool(truth.op() == Op.TRUE);
            case NOT -> z3.mkNot(encode(truth.argument(0)));
            case AND -> z3.mkAnd(new BoolExpr[] {encode(truth.argument(0)), encode(truth.argument(1))});
            default ->
                (BoolExpr) whole(truth.argument(0))
                        .<Expr<BoolSort>>flatMap(
                                left -> whole(truth.argument(1)).map(right -> compare(truth.op(), left, right)))
                        .orElseGet(() -> unknownTruths.computeIfAbsent(
                                truth, absent -> z3.mkFreshConst("flag", z3.getBoolSort())));
        };
    }

    private BoolExpr compare(Op op, Expr<BitVecSort> left, Expr<BitVecSort> right) {
        return switch (op) {
            case LESS -> z3.mkBVSLT(left, right);
            case AT_MOST -> z3.mkBVSLE(left, right);
            default -> z3.mkEq(left, right);
        };
    }

    /** The bits of a term, or nothing if it is not known to be a whole number. */
    private Optional<Expr<BitVecSort>> whole(Term term) {
        if (!numbers.containsKey(term)) {
            numbers.put(term, translate(term));
        }
        return requireNonNull(numbers.get(term));
    }

    private Optional<Expr<BitVecSort>> translate(Term term) {
        double constant = term.constant();
        return switch (term.op()) {
            case CONSTANT ->
                constant == Math.rint(constant) && Math.abs(constant) < PureFunction.EXACT
                        ? Optional.of(constant((long) constant))
                        : Optional.empty();
            case FINITE_VARIABLE ->
                wholes.contains(term) ? Optional.of(wrap(unknown(term), EXACT_BITS)) : Optional.empty();
            case CHOOSE ->
                whole(term.argument(1))
                        .flatMap(ifSo -> whole(term.argument(2))
                                .map(otherwise -> z3.mkITE(encode(term.argument(0)), ifSo, otherwise)));
            case CALL -> Optional.ofNullable(call(term));
            default -> Optional.empty();
        };
    }

    private @Nullable Expr<BitVecSort> call(Term call) {
        Term last = call.argument(call.arguments().size() - 1);
        Expr<BitVecSort> x = whole(call.argument(0)).orElseGet(() -> unknown(call.argument(0)));
        Expr<BitVecSort> y = whole(last).orElseGet(() -> unknown(last));
        // Two casts of one fraction may give unrelated results, so each gets a variable of its own.
        Expr<BitVecSort> cast = whole(last).orElseGet(() -> unknown(call));
        return switch (PureFunction.valueOf(call.name())) {
            case BIT_AND -> z3.mkBVAND(x, y);
            case BIT_OR -> z3.mkBVOR(x, y);
            case BIT_XOR -> z3.mkBVXOR(x, y);
            case SHIFT_LEFT -> z3.mkBVSHL(x, y);
            case SHIFT_RIGHT -> z3.mkBVASHR(x, y);
            case SHIFT_RIGHT_UNSIGNED -> z3.mkBVLSHR(x, y);
            case TO_LONG, WRAP_LONG -> cast;
            case WRAP_INT -> wrap(cast, Integer.SIZE);
            case TO_INT -> saturate(cast);
            default -> null;
        };
    }

    private Expr<BitVecSort> saturate(Expr<BitVecSort> number) {
        Expr<BitVecSort> least = constant(Integer.MIN_VALUE);
        Expr<BitVecSort> greatest = constant(Integer.MAX_VALUE);
        return z3.mkITE(z3.mkBVSLT(number, least), least, z3.mkITE(z3.mkBVSLT(greatest, number), greatest, number));
    }

    private Expr<BitVecSort> wrap(Expr<BitVecSort> number, int bits) {
        return z3.mkSignExt(Long.SIZE - bits, z3.mkExtract(bits - 1, 0, number));
    }

    private Expr<BitVecSort> constant(long number) {
        return z3.mkBV(number, Long.SIZE);
    }

    private Expr<BitVecSort> unknown(Term term) {
        return unknownNumbers.computeIfAbsent(term, absent -> z3.mkFreshConst("bits", z3.mkBitVecSort(Long.SIZE)));
    }
}
