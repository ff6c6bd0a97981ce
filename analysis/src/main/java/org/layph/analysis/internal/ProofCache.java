package org.layph.analysis.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.layph.analysis.internal.proof.Proof;
import org.layph.analysis.internal.proof.Subject;

/**
 * The latest proofs for each class of program. They hang from the class itself and refer to nothing of it, so they go
 * when its class loader does. Threads that want one proof at once wait for the first.
 */
final class ProofCache {
    private static final int PROOFS_PER_CLASS = 64;

    private final ClassValue<Map<Subject, Proof>> byClass = new ClassValue<>() {
        @Override
        protected Map<Subject, Proof> computeValue(Class<?> type) {
            return new LinkedHashMap<>();
        }
    };

    Proof get(Class<?> type, Subject subject, Supplier<Proof> prover) {
        Map<Subject, Proof> proofs = byClass.get(type);
        synchronized (proofs) {
            Proof proof = proofs.computeIfAbsent(subject, unused -> prover.get());
            if (proofs.size() > PROOFS_PER_CLASS) {
                proofs.remove(proofs.keySet().iterator().next());
            }
            return proof;
        }
    }
}
