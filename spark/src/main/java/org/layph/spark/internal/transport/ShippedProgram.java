package org.layph.spark.internal.transport;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.source.MemoryClassLoader;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Derivations;
import org.layph.core.internal.plan.Replay;
import org.layph.core.internal.plan.Traits;
import org.layph.program.Policy;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;
import org.layph.program.WeightRange;

/** A serialized program for the executors, with its proved traits, and with its classes if no jar holds them. */
public final class ShippedProgram implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final byte[] object;
    private final HashMap<String, byte[]> classes = new HashMap<>();
    private final Policy policy;
    private final @Nullable Aggregate aggregate;
    private final @Nullable Replay replay;
    private final boolean readsWeight;
    private final boolean readsDegree;
    private final boolean readsEnds;
    private final WeightRange provedFor;

    /** Throws a {@link ProgramException} if the program cannot be serialized and read back. */
    public ShippedProgram(VertexProgram program, Traits traits) {
        name = program.name();
        policy = traits.policy();
        aggregate = traits.aggregate();
        replay = traits.replay();
        readsWeight = traits.reads().weight();
        readsDegree = traits.reads().degree();
        readsEnds = traits.reads().ends();
        provedFor = traits.provedFor();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new Packer(bytes)) {
            out.writeObject(program);
        } catch (IOException failure) {
            throw unserializable(failure);
        }
        object = bytes.toByteArray();
        unpack(Derivations.base(program).getClass().getClassLoader());
    }

    public Traits traits() {
        Traits.Reads reads = new Traits.Reads(readsWeight, readsDegree, readsEnds);
        return new Traits(policy, aggregate, replay, reads, provedFor, this, "");
    }

    /** Deserializes the program. Classes that were not shipped come from the class loader of the application's jars. */
    public VertexProgram unpack() {
        return unpack(Thread.currentThread().getContextClassLoader());
    }

    private VertexProgram unpack(ClassLoader application) {
        try (ObjectInputStream in = new Unpacker(object, new MemoryClassLoader(classes, application))) {
            return (VertexProgram) in.readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw unserializable(failure);
        }
    }

    private ProgramException unserializable(Exception cause) {
        String reason = cause instanceof ClassNotFoundException
                ? "no jar of the application holds " + cause.getMessage()
                : cause.getMessage();
        return new ProgramException(name + " cannot be sent to the executors: " + reason, cause);
    }

    private final class Packer extends ObjectOutputStream {
        Packer(ByteArrayOutputStream bytes) throws IOException {
            super(bytes);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object original) throws IOException {
            return original instanceof Serializable ? original : new FieldCopy(original);
        }

        @Override
        protected void annotateClass(Class<?> type) {
            if (type.getClassLoader() instanceof MemoryClassLoader compiled) {
                classes.putAll(compiled.classes());
            }
        }
    }

    private static final class Unpacker extends ObjectInputStream {
        private final ClassLoader loader;

        Unpacker(byte[] bytes, ClassLoader loader) throws IOException {
            super(new ByteArrayInputStream(bytes));
            this.loader = loader;
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass description) throws IOException, ClassNotFoundException {
            try {
                return Class.forName(description.getName(), false, loader);
            } catch (ClassNotFoundException primitiveOrOurs) {
                return super.resolveClass(description);
            }
        }
    }
}
