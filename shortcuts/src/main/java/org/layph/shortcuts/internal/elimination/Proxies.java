package org.layph.shortcuts.internal.elimination;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;

/** For each host, the folds in which it has a proxy. */
public final class Proxies {
    private int[][] byHost = {};

    public Proxies() {}

    /** The host's proxies, as pairs of a fold's number and a slot; read only. */
    public int[] of(int host) {
        return host < byHost.length ? byHost[host] : IntArrays.EMPTY_ARRAY;
    }

    /** The slot of the host's proxy in the fold, or -1. */
    public int slotIn(Fold fold, int host) {
        int[] proxies = of(host);
        if (proxies.length > fold.size() - fold.folded) {
            return fold.findProxy(host);
        }
        for (int i = 0; i < proxies.length; i += 2) {
            if (proxies[i] == fold.number()) {
                return proxies[i + 1];
            }
        }
        return -1;
    }

    /** Lists the proxies of all the folds. No proxy may have been listed before. */
    void addAll(List<Fold> folds, int hostCount) {
        int[] lengths = new int[hostCount];
        for (Fold fold : folds) {
            for (int slot = fold.folded; slot < fold.size(); slot++) {
                lengths[fold.host(slot)] += 2;
            }
        }
        byHost = new int[hostCount][];
        for (int host = 0; host < hostCount; host++) {
            byHost[host] = lengths[host] == 0 ? IntArrays.EMPTY_ARRAY : new int[lengths[host]];
        }
        for (Fold fold : folds) {
            for (int slot = fold.folded; slot < fold.size(); slot++) {
                int host = fold.host(slot);
                byHost[host][--lengths[host]] = slot;
                byHost[host][--lengths[host]] = fold.number();
            }
        }
    }

    /** Takes over a host's proxies. No list is ever changed in place, so it can be shared. */
    public void copy(Proxies original, int host) {
        ensure(host);
        byHost[host] = original.of(host);
    }

    private void ensure(int host) {
        if (host >= byHost.length) {
            int known = byHost.length;
            byHost = Arrays.copyOf(byHost, host + host / 8 + 16);
            Arrays.fill(byHost, known, byHost.length, IntArrays.EMPTY_ARRAY);
        }
    }

    void add(Fold fold, int slot) {
        int host = fold.host(slot);
        ensure(host);
        int[] longer = Arrays.copyOf(byHost[host], byHost[host].length + 2);
        longer[longer.length - 2] = fold.number();
        longer[longer.length - 1] = slot;
        byHost[host] = longer;
    }

    void remove(Fold fold, int slot) {
        int[] proxies = byHost[fold.host(slot)];
        int[] shorter = Arrays.copyOf(proxies, proxies.length - 2);
        for (int i = 0; i < shorter.length; i += 2) {
            if (shorter[i] == fold.number()) {
                System.arraycopy(proxies, shorter.length, shorter, i, 2);
            }
        }
        byHost[fold.host(slot)] = shorter;
    }

    long bytes() {
        return Arrays.stream(byHost).mapToLong(list -> 20 + 4L * list.length).sum();
    }
}
