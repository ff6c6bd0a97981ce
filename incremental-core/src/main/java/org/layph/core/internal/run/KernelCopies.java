package org.layph.core.internal.run;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;

/**
 * Gives each kind of program its own copy of a kernel class.
 *
 * <p>The JIT inlines a call only while the call site has seen one or two classes, so a shared kernel turns slow in a JVM
 * that has run three programs. A copy has call sites of its own. The kernel must be a top-level class with one
 * constructor, no lambdas and no nested classes, and others must use it through a supertype. Where its bytecode cannot
 * be read, the kernel itself is used: slower, but the same.
 */
public final class KernelCopies<T> {
    private final Class<T> type;
    private final ClassValue<Constructor<?>> constructors;

    /** The lookup must come from the kernel's package. */
    public KernelCopies(MethodHandles.Lookup lookup, Class<T> type, Class<? extends T> kernel) {
        this.type = type;
        this.constructors = new ClassValue<>() {
            @Override
            protected Constructor<?> computeValue(Class<?> key) {
                Constructor<?> constructor = copy(lookup, kernel).getDeclaredConstructors()[0];
                constructor.setAccessible(true);
                return constructor;
            }
        };
    }

    /** Constructs an instance of the copy that belongs to the key. */
    public T create(Class<?> key, Object... arguments) {
        try {
            return type.cast(constructors.get(key).newInstance(arguments));
        } catch (InvocationTargetException thrown) {
            if (thrown.getCause() instanceof Error error) {
                throw error;
            }
            throw thrown.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(thrown);
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException("cannot construct a kernel", impossible);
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
