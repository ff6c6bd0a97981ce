package org.layph.analysis.internal.bytecode;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the code of a lambda object. A lambda's class is hidden and has no class file, but its name gives the class
 * that created it. Every lambda in that class with the same interface and captured types is a guess at the code. The
 * caller reads a function once for each combination of guesses, and discards the readings that the running program
 * contradicts.
 */
final class Lambdas {
    private static final String MARK = "$$Lambda";

    private final ClassFiles classes;
    private final Map<Class<?>, Guess> guesses = new LinkedHashMap<>();

    private record Guess(List<InvokeDynamicInsnNode> sites, int index) {}

    Lambdas(ClassFiles classes) {
        this.classes = classes;
    }

    static boolean isLambda(Object object) {
        return object.getClass().isHidden() && object.getClass().getName().contains(MARK);
    }

    static boolean makesLambda(InvokeDynamicInsnNode site) {
        return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory");
    }

    static Value.Closure closure(InvokeDynamicInsnNode site, Class<?> host, List<Value> captured) {
        return new Value.Closure(site.name, (Handle) site.bsmArgs[1], host, captured);
    }

    /** Returns the current guess at the lambda's code, with the values that the lambda has captured. */
    Value.Closure guess(Object lambda) {
        Class<?> type = lambda.getClass();
        Class<?> host =
                ClassFiles.load(type.getName().substring(0, type.getName().lastIndexOf(MARK)), type);
        // The captured values are in fields named arg$1, arg$2 and so on.
        List<Field> fields = Arrays.stream(type.getDeclaredFields())
                .filter(field -> field.getName().startsWith("arg$"))
                .sorted(Comparator.comparingInt(
                        field -> Integer.parseInt(field.getName().substring("arg$".length()))))
                .toList();
        Guess guess = guesses.computeIfAbsent(type, unused -> new Guess(sites(type, host, fields), 0));
        List<Value> captured =
                fields.stream().map(field -> ClassFiles.read(field, lambda)).toList();
        return closure(guess.sites().get(guess.index()), host, captured);
    }

    /** Moves to the next combination of guesses, if there is one. Later guesses depend on earlier ones. */
    boolean advance() {
        List<Class<?>> order = new ArrayList<>(guesses.keySet());
        Collections.reverse(order);
        for (Class<?> type : order) {
            Guess guess = requireNonNull(guesses.remove(type));
            if (guess.index() + 1 < guess.sites().size()) {
                guesses.put(type, new Guess(guess.sites(), guess.index() + 1));
                return true;
            }
        }
        return false;
    }

    private List<InvokeDynamicInsnNode> sites(Class<?> lambda, Class<?> host, List<Field> captures) {
        String descriptor = Type.getMethodDescriptor(
                Type.getType(lambda.getInterfaces()[0]),
                captures.stream().map(field -> Type.getType(field.getType())).toArray(Type[]::new));
        Map<Object, InvokeDynamicInsnNode> byImplementation = new LinkedHashMap<>();
        for (MethodNode method : classes.of(host).methods) {
            for (AbstractInsnNode instruction : method.instructions) {
                if (instruction instanceof InvokeDynamicInsnNode site
                        && makesLambda(site)
                        && site.desc.equals(descriptor)) {
                    byImplementation.putIfAbsent(site.bsmArgs[1], site);
                }
            }
        }
        if (byImplementation.isEmpty()) {
            throw new Unreadable("calls a lambda whose code is not in " + host.getName());
        }
        return List.copyOf(byImplementation.values());
    }
}
