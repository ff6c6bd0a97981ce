package org.layph.analysis.internal.bytecode;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds fields, methods and their code as the JVM would. One instance serves one thread, and parses a class once. */
final class ClassFiles {
    private final Map<Class<?>, ClassNode> parsed = new HashMap<>();

    ClassNode of(Class<?> type) {
        return parsed.computeIfAbsent(type, ClassFiles::parse);
    }

    MethodNode codeOf(Method method) {
        String descriptor = Type.getMethodDescriptor(method);
        return of(method.getDeclaringClass()).methods.stream()
                .filter(node -> node.name.equals(method.getName()) && node.desc.equals(descriptor))
                .filter(node -> node.instructions.size() > 0)
                .findFirst()
                .orElseThrow(() -> new Unreadable("calls " + method.getName() + ", which has no bytecode"));
    }

    private static ClassNode parse(Class<?> type) {
        try (InputStream bytes = type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
            if (bytes == null) {
                throw new Unreadable("lies in " + type.getName() + ", whose class loader does not serve its bytecode");
            }
            ClassNode node = new ClassNode();
            new ClassReader(bytes).accept(node, ClassReader.SKIP_FRAMES);
            return node;
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException failure) {
            throw new Unreadable("lies in " + type.getName() + ", whose class file cannot be parsed: " + failure);
        }
    }

    static Class<?> load(String internalName, Class<?> user) {
        try {
            return Class.forName(internalName.replace('/', '.'), false, user.getClassLoader());
        } catch (ClassNotFoundException missing) {
            throw new Unreadable("uses the missing class " + missing.getMessage());
        }
    }

    static boolean isPlatform(Class<?> type) {
        return type.getClassLoader() == null
                || ClassLoader.getPlatformClassLoader().equals(type.getClassLoader());
    }

    /** The method that a type declares or inherits: a class's own before any default method. */
    static Method resolve(Class<?> owner, String name, String descriptor) {
        Stream<Method> declared = Stream.<Class<?>>iterate(owner, Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()));
        return Stream.concat(declared, Arrays.stream(owner.getMethods()))
                .filter(method -> method.getName().equals(name))
                .filter(method -> Type.getMethodDescriptor(method).equals(descriptor))
                .findFirst()
                .orElseThrow(() -> new Unreadable("calls the missing method " + owner.getName() + "." + name));
    }

    /** The method that runs when the named one is called on an object of this class. */
    static Method select(Method named, Class<?> receiver) {
        int modifiers = named.getModifiers();
        if (Modifier.isPrivate(modifiers)) {
            return named;
        }
        Method selected = resolve(receiver, named.getName(), Type.getMethodDescriptor(named));
        boolean inheritedEverywhere = Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
        boolean samePackage = named.getDeclaringClass()
                .getPackage()
                .equals(selected.getDeclaringClass().getPackage());
        if ((selected.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) != 0
                || !(inheritedEverywhere || samePackage)) {
            throw new Unreadable(
                    "calls " + named.getName() + ", which a subclass declares again without overriding it");
        }
        return selected;
    }

    /** The value of a final field; the instance is null for a static one. */
    static Value read(Class<?> owner, String name, @Nullable Object instance) {
        return read(field(owner, name).orElseThrow(() -> new Unreadable("reads the missing field " + name)), instance);
    }

    static Value read(Field field, @Nullable Object instance) {
        String name = field.getDeclaringClass().getSimpleName() + "." + field.getName();
        if (!Modifier.isFinal(field.getModifiers())) {
            throw new Unreadable("reads the field " + name + ", which is not final");
        }
        try {
            field.trySetAccessible();
            return Value.of(field.get(instance));
        } catch (IllegalAccessException closed) {
            throw new Unreadable("reads the field " + name + ", whose package is not open to Layph");
        }
    }

    private static Optional<Field> field(Class<?> owner, String name) {
        Stream<Class<?>> parents =
                Stream.concat(Arrays.stream(owner.getInterfaces()), Stream.ofNullable(owner.getSuperclass()));
        return Arrays.stream(owner.getDeclaredFields())
                .filter(field -> field.getName().equals(name))
                .findFirst()
                .or(() ->
                        parents.flatMap(parent -> field(parent, name).stream()).findFirst());
    }
}
