package org.layph.analysis.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.layph.analysis.internal.proof.Proof;
import org.layph.analysis.internal.proof.Subject;

/**
 * Caches the latest proofs for each class of program. The proofs are attached to the class and hold no reference to it,
 * so they do not keep its class loader alive. Threads that need the same proof wait for the first to finish it.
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
