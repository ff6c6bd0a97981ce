package org.layph.core.internal.plan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.store.Orientation;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.VertexProgram;
import org.layph.program.WeightRange;

/**
 * What the engine may assume of a program, whether proved or declared.
 *
 * <p>Under MF, aggregate and update are both +, and generate is linear in the message and ignores the value. Under MP,
 * they are both min or both max, and generate(m, m, edge) is monotone in m and never improves on "no message". The general kernels take any other group or selection, over which generate distributes. All of them call generate with the message in place of the value.
 *
 * @param policy the policy to run under
 * @param aggregate the aggregate under MF and MP, or null if the program needs a general kernel
 * @param replay present if the program can be layered. Under MP generate then reads neither out-degree nor out-weight.
 *     Under MF, writing c(w, d, W) for the coefficient of an edge of weight w whose sender has degree d and out-weight
 *     W, either c ignores d and W, or it reads no end of the edge and c(w, d, W) = c(w, 1, 1) * c(1, d, W) /
 *     c(1, 1, 1), where a zero divisor means that c is zero everywhere.
 * @param reads what generate may read of an edge
 * @param provedFor the weights for which these traits hold; on any other weight the engine takes the {@link #fallback}
 * @param sharingKey equal for two programs only if their generate is the same function
 * @param remark a clause that says why the program cannot be layered or got no cheaper policy, or else empty
 * @param seeding under MP, how the program must be restated for the kernels
 * @param group under MF without an aggregate, and under MV for all but the sum, how a message is cancelled
 */
public record Traits(
        Policy policy,
        @Nullable Aggregate aggregate,
        @Nullable Replay replay,
        Reads reads,
        WeightRange provedFor,
        Object sharingKey,
        String remark,
        Seeding seeding,
        @Nullable Group group) {

    /** The traits of a program that has no group, and whose seeds are its initial messages. */
    public Traits(
            Policy policy,
            @Nullable Aggregate aggregate,
            @Nullable Replay replay,
            Reads reads,
            WeightRange provedFor,
            Object sharingKey,
            String remark) {
        this(policy, aggregate, replay, reads, provedFor, sharingKey, remark, Seeding.PLAIN, null);
    }

    /** The parts of an edge that generate may depend on.
     *
     * @param weight its weight
     * @param degree its sender's out-degree or out-weight
     * @param ends its sender or receiver
     */
    public record Reads(boolean weight, boolean degree, boolean ends) {
        public static final Reads EVERYTHING = new Reads(true, true, true);
    }

    /** The traits that are right for any program. */
    public static Traits general(String remark) {
        return new Traits(Policy.ME, null, null, Reads.EVERYTHING, WeightRange.ANY, new Object(), remark);
    }

    /** Returns a key that is equal for two programs that can share their shortcuts, and so form a family. */
    public Object familyKey(Program program) {
        return Arrays.asList(sharingKey, policy, aggregate, replay, Orientation.of(program));
    }

    /** The traits to go on with once an assumption of MF or MP has failed. MV assumes nothing of generate. */
    public Traits fallback(String cause) {
        return group == null
                ? general(cause)
                : new Traits(Policy.MV, null, null, reads, WeightRange.ANY, new Object(), cause, Seeding.PLAIN, group);
    }

    /** Whether the program runs under MP as a minimum or maximum, and not as another selection. */
    public boolean isExtreme() {
        return aggregate == Aggregate.MIN || aggregate == Aggregate.MAX;
    }

    /** Whether values are right only to within the tolerance. */
    public boolean isApproximate() {
        return policy == Policy.MF && (group == null || !group.isExact());
    }

    public boolean canBeLayered() {
        return replay != null;
    }

    /** Whether the program is one of Layph's own, or is derived from such programs. */
    public static boolean isBuiltIn(Program program) {
        Program base = Derivations.base(program);
        return base instanceof BuiltIn && Derivations.isOwnClass(base);
    }

    /** Whether less is better. The program is probed, since its traits vary with the policy. */
    public static boolean takesMinima(Program program) {
        return program instanceof VertexProgram scalar && scalar.aggregate(1, 2) == 1 && scalar.aggregate(2, 1) == 1;
    }
}
