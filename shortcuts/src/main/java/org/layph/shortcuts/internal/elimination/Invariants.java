package org.layph.shortcuts.internal.elimination;

/** The conditions that a fold must meet after every update. They are checked when assertions are enabled. */
final class Invariants {
    private Invariants() {}

    /**
     * Checks that a minimum or maximum stores each entry in both directions with one weight. Returns true or throws.
     */
    static boolean directionsAgree(Fold fold) {
        check(
                fold.out.later().entries() == fold.in.earlier().entries()
                        && fold.in.later().entries() == fold.out.earlier().entries()
                        && fold.out.shortcuts().entries() == fold.in.shortcuts().entries(),
                fold,
                "its directions differ in their numbers of entries");
        checkTransposed(fold, fold.out.later(), 0, fold.folded, fold.in.earlier());
        checkTransposed(fold, fold.in.later(), 0, fold.folded, fold.out.earlier());
        checkTransposed(fold, fold.out.shortcuts(), fold.folded, fold.size(), fold.in.shortcuts());
        return rowsAscend(fold);
    }

    /** Checks that columns ascend, and that an internal slot's rows list only later slots. Returns true or throws. */
    static boolean rowsAscend(Fold fold) {
        for (int slot = 0; slot < fold.folded; slot++) {
            checkAscending(fold, fold.out.later(), slot, slot);
            checkAscending(fold, fold.in.later(), slot, slot);
        }
        for (int slot = fold.folded; slot < fold.size(); slot++) {
            checkAscending(fold, fold.out.shortcuts(), slot, fold.folded - 1);
        }
        return true;
    }

    private static void checkAscending(Fold fold, SparseRows rows, int slot, int below) {
        int previous = below;
        for (int entry = rows.start(slot); entry < rows.end(slot); entry++) {
            check(previous < rows.columns[entry] && rows.columns[entry] < fold.size(), fold, "a row is out of order");
            previous = rows.columns[entry];
        }
    }

    private static void checkTransposed(Fold fold, SparseRows rows, int fromRow, int toRow, SparseRows transpose) {
        for (int row = fromRow; row < toRow; row++) {
            for (int entry = rows.start(row); entry < rows.end(row); entry++) {
                int twin = transpose.find(rows.columns[entry], row);
                check(twin >= 0 && transpose.weight(twin) == rows.weight(entry), fold, "an entry has two weights");
            }
        }
    }

    private static void check(boolean holds, Fold fold, String broken) {
        if (!holds) {
            throw new AssertionError("in the fold of subgraph " + fold.number() + ", " + broken);
        }
    }
}
