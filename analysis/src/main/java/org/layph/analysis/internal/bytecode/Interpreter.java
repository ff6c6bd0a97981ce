package org.layph.analysis.internal.bytecode;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.layph.analysis.internal.term.PureFunction;
import org.layph.analysis.internal.term.Term;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Executes one method symbolically. Where a branch depends on a symbol, both sides run to their ends and the results
 * are merged. Instructions with side effects are rejected, so the result describes all that the method does.
 */
final class Interpreter {
    private static final Value NOTHING = new Value.Known(null);

    private final Calls calls;
    private final Class<?> owner;
    private final MethodNode method;

    Interpreter(Calls calls, Class<?> owner, MethodNode method) {
        this.calls = calls;
        this.owner = owner;
        this.method = method;
    }

    Value run(List<Value> arguments) {
        if (!method.tryCatchBlocks.isEmpty()) {
            throw new Unreadable("catches exceptions or takes a lock").at(place(method.tryCatchBlocks.get(0).handler));
        }
        Frame frame = new Frame(method.maxLocals);
        Iterator<Value> values = arguments.iterator();
        int slot = 0;
        if ((method.access & Opcodes.ACC_STATIC) == 0) {
            frame.store(slot++, values.next());
        }
        for (Type parameter : Type.getArgumentTypes(method.desc)) {
            frame.store(slot, values.next());
            slot += parameter.getSize();
        }
        return follow(method.instructions.getFirst(), frame);
    }

    private Value follow(AbstractInsnNode start, Frame frame) {
        AbstractInsnNode at = start;
        try {
            while (true) {
                calls.countStep();
                int opcode = at.getOpcode();
                if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
                    if (opcode == Opcodes.DRETURN) {
                        calls.lines().noteReturn(name(), at);
                    }
                    return opcode == Opcodes.RETURN ? NOTHING : frame.pop(1);
                } else if (at instanceof JumpInsnNode jump) {
                    Term taken = isTaken(opcode, frame);
                    LabelNode target = forward(at, jump.label);
                    if (!taken.isConstant()) {
                        Value ifSo = branch(target, frame);
                        return Value.merge(taken, ifSo, branch(at.getNext(), frame));
                    }
                    at = taken.equals(Term.TRUE) ? target : at.getNext();
                } else if (at instanceof TableSwitchInsnNode table) {
                    List<Integer> keys =
                            IntStream.rangeClosed(table.min, table.max).boxed().toList();
                    return select(at, keys, table.labels, table.dflt, frame);
                } else if (at instanceof LookupSwitchInsnNode lookup) {
                    return select(at, lookup.keys, lookup.labels, lookup.dflt, frame);
                } else {
                    execute(at, frame);
                    at = at.getNext();
                }
            }
        } catch (Unreadable unreadable) {
            throw unreadable.at(place(at));
        }
    }

    private Value branch(AbstractInsnNode start, Frame frame) {
        return calls.nested(() -> follow(start, frame.copy()));
    }

    private LabelNode forward(AbstractInsnNode from, LabelNode target) {
        if (method.instructions.indexOf(target) < method.instructions.indexOf(from)) {
            throw new Unreadable("has a loop");
        }
        return target;
    }

    private Value select(AbstractInsnNode at, List<Integer> keys, List<LabelNode> cases, LabelNode rest, Frame frame) {
        Term selector = frame.pop(1).number();
        if (selector.isConstant()) {
            int index = keys.indexOf((int) selector.constant());
            return branch(forward(at, index < 0 ? rest : cases.get(index)), frame);
        }
        Value result = branch(forward(at, rest), frame);
        for (int i = 0; i < keys.size(); i++) {
            Value ifSo = branch(forward(at, cases.get(i)), frame);
            result = Frame.bounded(Value.merge(selector.equalTo(Term.of(keys.get(i))), ifSo, result));
        }
        return result;
    }

    private static Term isTaken(int opcode, Frame frame) {
        return switch (opcode) {
            case Opcodes.GOTO -> Term.TRUE;
            case Opcodes.IFNULL -> frame.pop(1).isNull();
            case Opcodes.IFNONNULL -> frame.pop(1).isNull().not();
            case Opcodes.IF_ACMPEQ -> Term.of(frame.pop(1).isSameAs(frame.pop(1)));
            case Opcodes.IF_ACMPNE -> Term.of(!frame.pop(1).isSameAs(frame.pop(1)));
            case Opcodes.JSR -> throw new Unreadable("calls a subroutine");
            default -> {
                Term right = opcode >= Opcodes.IF_ICMPEQ ? frame.pop(1).number() : Term.ZERO;
                Term left = frame.pop(1).number();
                yield switch (opcode) {
                    case Opcodes.IFEQ, Opcodes.IF_ICMPEQ -> left.equalTo(right);
                    case Opcodes.IFNE, Opcodes.IF_ICMPNE -> left.equalTo(right).not();
                    case Opcodes.IFLT, Opcodes.IF_ICMPLT -> left.lessThan(right);
                    case Opcodes.IFGE, Opcodes.IF_ICMPGE -> left.lessThan(right).not();
                    case Opcodes.IFGT, Opcodes.IF_ICMPGT -> left.greaterThan(right);
                    default -> left.greaterThan(right).not();
                };
            }
        };
    }

    private void execute(AbstractInsnNode instruction, Frame frame) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof VarInsnNode variable) {
            boolean wide = List.of(Opcodes.LLOAD, Opcodes.DLOAD, Opcodes.LSTORE, Opcodes.DSTORE)
                    .contains(opcode);
            if (opcode <= Opcodes.ALOAD) {
                frame.push(frame.local(variable.var), wide ? 2 : 1);
            } else {
                frame.store(variable.var, frame.pop(wide ? 2 : 1));
            }
        } else if (instruction instanceof IincInsnNode increment) {
            Term sum = frame.local(increment.var).number().plus(Term.of(increment.incr));
            frame.store(increment.var, new Value.Numeric(PureFunction.WRAP_INT.of(sum)));
        } else if (instruction instanceof LdcInsnNode load
                && (load.cst instanceof Number || load.cst instanceof String)) {
            frame.push(Value.of(load.cst), load.cst instanceof Long || load.cst instanceof Double ? 2 : 1);
        } else if (instruction instanceof IntInsnNode literal && opcode != Opcodes.NEWARRAY) {
            frame.push(Term.of(literal.operand), 1);
        } else if (instruction instanceof FieldInsnNode field) {
            access(field, frame);
        } else if (instruction instanceof MethodInsnNode call) {
            List<Value> arguments = popArguments(call.desc, opcode != Opcodes.INVOKESTATIC, frame);
            Value result = calls.invoke(call, arguments, owner);
            calls.lines().noteResult(name(), instruction, result);
            frame.push(result, Type.getReturnType(call.desc).getSize());
        } else if (instruction instanceof InvokeDynamicInsnNode site && Lambdas.makesLambda(site)) {
            frame.push(Lambdas.closure(site, owner, popArguments(site.desc, false, frame)), 1);
        } else if (Arithmetic.covers(opcode)) {
            Arithmetic.execute(opcode, frame);
            calls.lines().noteResult(name(), instruction, frame.top());
        } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
            Value index = frame.pop(1);
            Value element = calls.inputs().element(frame.pop(1).instance(), index, owner);
            frame.push(element, opcode == Opcodes.LALOAD || opcode == Opcodes.DALOAD ? 2 : 1);
        } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
            throw new Unreadable("writes to an array");
        } else if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5) {
            frame.push(Term.of(opcode - Opcodes.ICONST_0), 1);
        } else if (opcode > Opcodes.NOP && opcode != Opcodes.CHECKCAST) {
            executePlain(opcode, frame);
        }
    }

    private static void executePlain(int opcode, Frame frame) {
        switch (opcode) {
            case Opcodes.ACONST_NULL -> frame.push(NOTHING, 1);
            case Opcodes.LCONST_0, Opcodes.DCONST_0 -> frame.push(Term.ZERO, 2);
            case Opcodes.LCONST_1, Opcodes.DCONST_1 -> frame.push(Term.ONE, 2);
            case Opcodes.FCONST_0, Opcodes.FCONST_1, Opcodes.FCONST_2 ->
                frame.push(Term.of(opcode - Opcodes.FCONST_0), 1);
            case Opcodes.POP -> frame.pop(1);
            case Opcodes.POP2 -> frame.pop(2);
            case Opcodes.DUP, Opcodes.DUP_X1, Opcodes.DUP_X2 -> frame.duplicate(1, opcode - Opcodes.DUP);
            case Opcodes.DUP2, Opcodes.DUP2_X1, Opcodes.DUP2_X2 -> frame.duplicate(2, opcode - Opcodes.DUP2);
            case Opcodes.SWAP -> {
                frame.duplicate(1, 1);
                frame.pop(1);
            }
            case Opcodes.ARRAYLENGTH ->
                frame.push(Term.of(Array.getLength(frame.pop(1).instance())), 1);
            case Opcodes.NEW, Opcodes.NEWARRAY, Opcodes.ANEWARRAY, Opcodes.MULTIANEWARRAY, Opcodes.INVOKEDYNAMIC ->
                throw new Unreadable("creates an object, an array or an exception");
            case Opcodes.ATHROW -> throw new Unreadable("throws an exception");
            case Opcodes.INSTANCEOF, Opcodes.LDC -> throw new Unreadable("looks at the class of an object");
            default -> throw new Unreadable("uses the instruction with opcode " + opcode);
        }
    }

    private void access(FieldInsnNode field, Frame frame) {
        if (field.getOpcode() == Opcodes.PUTFIELD || field.getOpcode() == Opcodes.PUTSTATIC) {
            throw new Unreadable("writes the field " + field.name);
        }
        Object instance = field.getOpcode() == Opcodes.GETFIELD ? frame.pop(1).instance() : null;
        frame.push(
                ClassFiles.read(ClassFiles.load(field.owner, owner), field.name, instance),
                Type.getType(field.desc).getSize());
    }

    private static List<Value> popArguments(String descriptor, boolean hasReceiver, Frame frame) {
        Type[] parameters = Type.getArgumentTypes(descriptor);
        List<Value> arguments = new ArrayList<>();
        for (int i = parameters.length - 1; i >= 0; i--) {
            arguments.add(0, frame.pop(parameters[i].getSize()));
        }
        if (hasReceiver) {
            arguments.add(0, frame.pop(1));
        }
        return arguments;
    }

    private String place(AbstractInsnNode instruction) {
        return SourceLines.describe(name(), instruction);
    }

    private String name() {
        return owner.getName().substring(owner.getName().lastIndexOf('.') + 1) + "." + method.name;
    }
}
