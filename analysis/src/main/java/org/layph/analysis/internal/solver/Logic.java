package org.layph.analysis.internal.solver;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import java.util.Arrays;

/** Z3's boolean operators, with constants folded in Java, since most flags are constant and native calls are slow. */
@SuppressWarnings("ReferenceEquality") // The two constants are told by identity, which needs no native call.
final class Logic {
    final BoolExpr yes;
    final BoolExpr no;
    private final Context z3;

    Logic(Context z3) {
        this.z3 = z3;
        this.yes = z3.mkTrue();
        this.no = z3.mkFalse();
    }

    BoolExpr of(boolean truth) {
        return truth ? yes : no;
    }

    BoolExpr not(BoolExpr truth) {
        return truth == yes ? no : truth == no ? yes : z3.mkNot(truth);
    }

    BoolExpr and(BoolExpr... truths) {
        BoolExpr[] open = without(yes, truths);
        return open.length == 0 ? yes : has(no, open) ? no : open.length == 1 ? open[0] : z3.mkAnd(open);
    }

    BoolExpr or(BoolExpr... truths) {
        BoolExpr[] open = without(no, truths);
        return open.length == 0 ? no : has(yes, open) ? yes : open.length == 1 ? open[0] : z3.mkOr(open);
    }

    BoolExpr choose(BoolExpr condition, BoolExpr ifSo, BoolExpr otherwise) {
        return ifSo == otherwise ? ifSo : or(and(condition, ifSo), and(not(condition), otherwise));
    }

    private static BoolExpr[] without(BoolExpr neutral, BoolExpr[] truths) {
        return Arrays.stream(truths).filter(truth -> truth != neutral).toArray(BoolExpr[]::new);
    }

    private static boolean has(BoolExpr constant, BoolExpr[] truths) {
        return Arrays.stream(truths).anyMatch(truth -> truth == constant);
    }
}
