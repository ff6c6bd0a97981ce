package org.layph.shortcuts.internal.elimination;

/**
 * The entries of a fold as seen from one of their ends: from the sender, or from the receiver. A slot's row lists the
 * other ends.
 *
 * @param later for each internal slot, its entries with the slots that are folded after it and with the proxies
 * @param shortcuts for each proxy, its entries with proxies; a sum keeps them only by sender
 * @param earlier for each slot, its entries with the internal slots that are folded before it; a sum does not keep them
 */
public record Direction(SparseRows later, SparseRows shortcuts, SparseRows earlier) {
    Direction replica() {
        return new Direction(later.replica(), shortcuts.replica(), earlier.replica());
    }

    void copyChangesTo(Direction replica) {
        later.copyChangesTo(replica.later);
        shortcuts.copyChangesTo(replica.shortcuts);
        earlier.copyChangesTo(replica.earlier);
    }

    long bytes() {
        return later.bytes() + shortcuts.bytes() + earlier.bytes();
    }
}
