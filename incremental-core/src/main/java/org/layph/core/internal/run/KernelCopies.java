package org.layph.core.internal.run;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.UndeclaredThrowableException;

/**
 * Gives each kind of program its own copy of a kernel class.
 *
 * <p>The JIT inlines a call only while the call site has seen one or two classes, so a shared kernel turns slow in a
 * JVM that has run three programs. A copy has call sites of its own. The kernel must be a top-level class with one
 * constructor, no lambdas and no nested classes, and other classes must use it through a supertype. If its bytecode
 * cannot be read, the original class is used, which is slower but gives the same results.
 */
public final class KernelCopies<T> {
    private final Class<T> type;
    private final ClassValue<MethodHandle> constructors;

    /** The lookup must come from the kernel's package. */
    public KernelCopies(MethodHandles.Lookup lookup, Class<T> type, Class<? extends T> kernel) {
        this.type = type;
        this.constructors = new ClassValue<>() {
            @Override
            protected MethodHandle computeValue(Class<?> key) {
                try {
                    Constructor<?> constructor = copy(lookup, kernel).getDeclaredConstructors()[0];
                    return lookup.unreflectConstructor(constructor)
                            .asSpreader(Object[].class, constructor.getParameterCount())
                            .asType(MethodType.methodType(Object.class, Object[].class));
                } catch (IllegalAccessException impossible) {
                    throw new IllegalStateException("cannot construct a kernel", impossible);
                }
            }
        };
    }

    /** Constructs an instance of the copy that belongs to the key. */
    public T create(Class<?> key, Object... arguments) {
        try {
            return type.cast((Object) constructors.get(key).invokeExact(arguments));
        } catch (RuntimeException | Error thrown) {
            throw thrown;
        } catch (Throwable checked) {
            throw new UndeclaredThrowableException(checked);
        }
    }

    private static Class<?> copy(MethodHandles.Lookup lookup, Class<?> kernel) {
        try (InputStream bytecode = kernel.getResourceAsStream(kernel.getSimpleName() + ".class")) {
            return bytecode == null
                    ? kernel
                    : lookup.defineHiddenClass(bytecode.readAllBytes(), true).lookupClass();
        } catch (IOException | IllegalAccessException | UnsupportedOperationException unavailable) {
            return kernel;
        }
    }
}
