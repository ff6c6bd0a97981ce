package org.layph.spark.internal.part;

import java.util.List;
import java.util.Set;

/** Asks for a part's whole share of the upper layer: its hosts if wanted, and the given families and queries. */
public record Describe(boolean hosts, Set<Integer> families, Set<Integer> queries) implements Request<PartReport> {
    @Override
    public PartReport answer(Part part) {
        PartReport report = part.report(part.hostChanges(hosts ? part.hosts().toArray() : new int[0], new int[0]));
        for (int id : families) {
            PartFamily family = part.families.get(id);
            if (family != null) {
                part.guard(part.membersOf(id), () -> report.families().put(id, family.describe()));
            }
        }
        for (int id : queries) {
            PartQuery query = part.queries.get(id);
            if (query != null) {
                part.guard(List.of(id), () -> report.queries().put(id, query.describe()));
            }
        }
        return report;
    }
}
