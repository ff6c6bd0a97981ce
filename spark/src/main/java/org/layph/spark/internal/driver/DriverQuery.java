package org.layph.spark.internal.driver;

import java.util.function.IntToDoubleFunction;
import org.layph.core.internal.plan.Effort;
import org.layph.shortcuts.internal.upper.UpperQuery;
import org.layph.spark.internal.part.QueryColumn;

/** One query on the driver: the values of the hosts, and its view of the subgraphs in the parts. */
record DriverQuery(int id, UpperQuery upper, RemoteSubgraphs subgraphs) {
    Effort effort() {
        return upper.effort().plus(new Effort(subgraphs.activations(), 0));
    }

    QueryColumn column() {
        double divisor = upper.divisor();
        return new QueryColumn(id, upper.floor(), divisor == 0 ? 1 : divisor);
    }

    /** Returns a function from a host to its value as users see it. */
    IntToDoubleFunction hostValues() {
        QueryColumn column = column();
        return host -> column.present(upper.value(host));
    }
}
