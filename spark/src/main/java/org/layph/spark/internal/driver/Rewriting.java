package org.layph.spark.internal.driver;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.layph.spark.internal.part.FindIdleHosts;
import org.layph.spark.internal.part.Rewrite;

/** Writes a checkpoint. Each changed part is layered again, and drops its copies of hosts that have no edge in it. */
final class Rewriting {
    private Rewriting() {}

    /** Returns the name of each part's file in the new checkpoint. */
    static List<String> run(Parts parts, HostCopies hosts, Journal journal) {
        Checkpoint last = journal.checkpoint();
        List<Integer> changed = parts.all().stream()
                .filter(part -> parts.version(part) > last.batch())
                .toList();
        Map<Integer, BitSet> idle = parts.ask(changed, part -> new FindIdleHosts());
        List<Rewrite> requests = parts.all().stream()
                .map(part -> new Rewrite(journal.batch(), new BitSet(), new BitSet()))
                .toList();
        hosts.living().forEach(host -> {
            IntArrayList kept = new IntArrayList();
            for (int copy = hosts.first(host); copy != HostCopies.NONE; copy = hosts.next(copy)) {
                BitSet idleHere = idle.get(hosts.partOf(copy));
                boolean isOnlyOneLeft = kept.isEmpty() && hosts.next(copy) == HostCopies.NONE;
                if (idleHere != null && idleHere.get(hosts.localOf(copy)) && !isOnlyOneLeft) {
                    requests.get(hosts.partOf(copy)).dropped().set(hosts.localOf(copy));
                } else {
                    kept.add(copy);
                }
            }
            if (kept.size() > 1) {
                kept.forEach(
                        (int copy) -> requests.get(hosts.partOf(copy)).shared().set(hosts.localOf(copy)));
            }
        });
        List<String> files = new ArrayList<>(last.files());
        parts.ask(changed, requests::get).forEach(files::set);
        return files;
    }
}
