package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.layph.core.internal.plan.Values;

/** Some hosts of one part, with a value for each. */
@SuppressWarnings("ArrayRecordComponent")
public record HostValues(int[] hosts, double[] values) implements Serializable {
    public static final HostValues NONE = new HostValues(new int[0], new double[0]);

    public static HostValues of(int[] hosts, IntToDoubleFunction value) {
        return new HostValues(hosts, Arrays.stream(hosts).mapToDouble(value).toArray());
    }

    public void forEach(Values.OldValues visitor) {
        for (int i = 0; i < hosts.length; i++) {
            visitor.visit(hosts[i], values[i]);
        }
    }
}
