package org.layph.analysis.internal.bytecode;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.layph.graph.VertexId;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** Resolves the calls met while one function is read, and interprets those that go to the program's own methods. */
final class Calls {
    private static final int MOST_STEPS = 20_000;
    private static final int DEEPEST = 200;

    private final ClassFiles classes;
    private final Lambdas lambdas;
    private final ProgramInputs inputs = new ProgramInputs();
    private final SourceLines lines = new SourceLines();
    private int steps;
    private int depth;

    Calls(ClassFiles classes, Lambdas lambdas) {
        this.classes = classes;
        this.lambdas = lambdas;
    }

    ProgramInputs inputs() {
        return inputs;
    }

    SourceLines lines() {
        return lines;
    }

    void countStep() {
        if (++steps > MOST_STEPS) {
            throw new Unreadable("has too many paths");
        }
    }

    /** Follows a call or one side of a branch. The depth is limited so that this thread's stack cannot overflow. */
    Value nested(Supplier<Value> path) {
        if (++depth > DEEPEST) {
            throw new Unreadable("recurses, or nests too many calls and branches");
        }
        Value result = Frame.bounded(path.get());
        depth--;
        return result;
    }

    /** The result of a call; the receiver, if there is one, is the first argument. */
    @SuppressWarnings("EnumOrdinal") // A switch on an enum is compiled to a call of ordinal.
    Value invoke(MethodInsnNode call, List<Value> arguments, Class<?> caller) {
        boolean isStatic = call.getOpcode() == Opcodes.INVOKESTATIC;
        Optional<Value> known = Mathematics.call(call.owner, call.name, call.desc, arguments)
                .<Value>map(Value.Numeric::new)
                .or(() -> isStatic ? knownStatic(call, arguments) : inputs.call(call.name, arguments, caller));
        if (known.isPresent()) {
            return known.get();
        }
        Method named = ClassFiles.resolve(ClassFiles.load(call.owner, caller), call.name, call.desc);
        if (isStatic || call.getOpcode() == Opcodes.INVOKESPECIAL) {
            return enter(named, arguments);
        }
        Value receiver = arguments.get(0);
        if (receiver instanceof Value.Closure closure && closure.method().equals(call.name) && !named.isDefault()) {
            return apply(closure, arguments);
        }
        if (!(receiver instanceof Value.Known)) {
            throw unknown(named);
        }
        Object instance = receiver.instance();
        if (instance instanceof Enum<?> constant && call.name.equals("ordinal") && arguments.size() == 1) {
            return Value.of(constant.ordinal());
        }
        Method selected = ClassFiles.select(named, instance.getClass());
        return Lambdas.isLambda(instance) && selected.getDeclaringClass().isHidden()
                ? apply(lambdas.guess(instance), arguments)
                : enter(selected, arguments);
    }

    Value enter(Method method, List<Value> arguments) {
        if (ClassFiles.isPlatform(method.getDeclaringClass())) {
            throw unknown(method);
        }
        return nested(() -> new Interpreter(this, method.getDeclaringClass(), classes.codeOf(method)).run(arguments));
    }

    private Value apply(Value.Closure closure, List<Value> arguments) {
        Handle target = closure.implementation();
        int opcode =
                switch (target.getTag()) {
                    case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
                    case Opcodes.H_INVOKESPECIAL -> Opcodes.INVOKESPECIAL;
                    case Opcodes.H_INVOKEVIRTUAL, Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEVIRTUAL;
                    default -> throw new Unreadable("creates an object");
                };
        List<Value> all = new ArrayList<>(closure.captured());
        all.addAll(arguments.subList(1, arguments.size()));
        MethodInsnNode call = new MethodInsnNode(opcode, target.getOwner(), target.getName(), target.getDesc());
        return nested(() -> invoke(call, all, closure.host()));
    }

    private static Optional<Value> knownStatic(MethodInsnNode call, List<Value> arguments) {
        String method = call.owner + "." + call.name;
        if (method.equals("java/util/Objects.requireNonNull")) {
            return Optional.of(arguments.get(0));
        }
        if (method.equals("org/layph/graph/VertexId.of")) {
            Value id = arguments.get(0);
            if (id instanceof Value.Numeric numeric && numeric.term().isConstant()) {
                return Optional.of(Value.of(VertexId.of((long) numeric.term().constant())));
            }
            if (id.instance() instanceof String text && !text.isEmpty()) {
                return Optional.of(Value.of(VertexId.of(text)));
            }
        }
        return Optional.empty();
    }

    private static Unreadable unknown(Method method) {
        return new Unreadable("calls " + method.getDeclaringClass().getSimpleName() + "." + method.getName()
                + ", of which nothing is known");
    }
}
