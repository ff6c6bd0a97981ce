package org.layph.formats;

import java.util.function.Supplier;
import org.layph.formats.internal.fault.HeapFault;
import org.layph.formats.internal.fault.InputFault;

/** Restates what the readers throw as the public exceptions. Every public method that reads or generates goes through it. */
final class Faults {
    private Faults() {}

    static <T> T restated(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InputFault fault) {
            throw new BadInputException(fault.file(), fault.line(), fault.reason());
        } catch (NoClassDefFoundError absent) {
            throw new UnsupportedOperationException(
                    "this file needs a library that layph-light leaves out; depend on layph-engine", absent);
        } catch (HeapFault fault) {
            throw new HeapTooSmallException(String.valueOf(fault.getMessage()));
        }
    }

    static void restatedIn(Runnable reading) {
        restated(() -> {
            reading.run();
            return reading;
        });
    }
}
