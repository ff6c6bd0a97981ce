package org.layph.analysis.internal.source;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.layph.graph.VertexId;
import org.layph.program.Program;

/** A user's source file, compiled once, from which a program can be made for each source vertex. */
public final class SourceProgram {
    private final Path file;
    private final Class<? extends Program> type;

    private SourceProgram(Path file, Class<? extends Program> type) {
        this.file = file;
        this.type = type;
    }

    /**
     * Compiles a UTF-8 file. Its program is the class that is named like the file, or else the only one in it.
     *
     * @throws SourceException if the file cannot be read, has errors or holds no program, or there is no compiler
     */
    public static SourceProgram compile(Path file) throws SourceException {
        String text = read(file);
        if (ModuleLayer.boot().findModule("java.compiler").isEmpty()) {
            throw noCompiler(file);
        }
        Map<String, byte[]> classes = Compilation.of(file, text);
        ClassLoader loader = new MemoryClassLoader(classes, SourceProgram.class.getClassLoader());
        List<Class<? extends Program>> programs = new ArrayList<>();
        for (String name : new TreeSet<>(classes.keySet())) {
            Class<?> type = load(file, name, loader);
            if (Program.class.isAssignableFrom(type)
                    && !Modifier.isAbstract(type.getModifiers())
                    && type.getCanonicalName() != null) {
                if (file.endsWith(type.getSimpleName() + ".java")) {
                    return new SourceProgram(file, type.asSubclass(Program.class));
                }
                programs.add(type.asSubclass(Program.class));
            }
        }
        if (programs.isEmpty()) {
            throw new SourceException(file + ": no class in it implements VertexProgram or RoundProgram");
        }
        if (programs.size() > 1) {
            List<String> names = programs.stream().map(Class::getSimpleName).toList();
            throw new SourceException(file + ": it holds the programs " + String.join(" and ", names)
                    + "; name the file after the one to run");
        }
        return new SourceProgram(file, programs.get(0));
    }

    /** Whether {@link #create()} has a constructor to call. */
    public boolean runsWithoutSource() {
        return constructor().isPresent();
    }

    /** Whether {@link #create(VertexId)} has a constructor to call. */
    public boolean takesSource() {
        return Stream.of(VertexId.class, long.class, String.class)
                .anyMatch(parameter -> constructor(parameter).isPresent());
    }

    /**
     * Makes the program with its constructor that has no parameters.
     *
     * @throws SourceException if there is no such constructor, or the constructor throws
     */
    public Program create() throws SourceException {
        return construct(
                constructor()
                        .orElseThrow(
                                () -> failure(
                                        takesSource()
                                                ? "needs a source"
                                                : "needs a constructor that takes nothing, or a source as a VertexId, a long or a String")));
    }

    /**
     * Makes the program with its constructor that takes a VertexId, or else a long, or else a String.
     *
     * @throws SourceException if no constructor can take this source, or the constructor throws
     */
    public Program create(VertexId source) throws SourceException {
        Optional<Constructor<?>> byId = constructor(VertexId.class);
        if (byId.isPresent()) {
            return construct(byId.get(), source);
        }
        Optional<Constructor<?>> byNumber = constructor(long.class);
        if (byNumber.isPresent() && source.isNumber()) {
            return construct(byNumber.get(), source.number());
        }
        String problem = byNumber.isPresent()
                ? "takes a number as its source, not " + source
                : "has no constructor that takes a source as a VertexId, a long or a String";
        return construct(constructor(String.class).orElseThrow(() -> failure(problem)), source.toString());
    }

    static SourceException noCompiler(Path file) {
        return new SourceException(file + ": this Java has no compiler; run Layph on a JDK, not on a JRE");
    }

    private static String read(Path file) throws SourceException {
        try {
            String text = Files.readString(file);
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (NoSuchFileException missing) {
            throw new SourceException(file + ": no such file", missing);
        } catch (CharacterCodingException undecodable) {
            throw new SourceException(file + ": not UTF-8 text", undecodable);
        } catch (IOException failure) {
            throw new SourceException(file + ": cannot be read: " + failure, failure);
        }
    }

    private static Class<?> load(Path file, String name, ClassLoader loader) throws SourceException {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException | LinkageError | SecurityException failure) {
            throw new SourceException(file + ": " + name + " cannot be loaded: " + failure, failure);
        }
    }

    private Optional<Constructor<?>> constructor(Class<?>... parameters) {
        return Arrays.stream(type.getDeclaredConstructors())
                .filter(constructor -> Arrays.equals(constructor.getParameterTypes(), parameters))
                .findFirst();
    }

    private Program construct(Constructor<?> constructor, Object... arguments) throws SourceException {
        try {
            constructor.setAccessible(true);
            return type.cast(constructor.newInstance(arguments));
        } catch (InvocationTargetException | ExceptionInInitializerError wrapped) {
            Throwable thrown = Objects.requireNonNullElse(wrapped.getCause(), wrapped);
            String line = Arrays.stream(thrown.getStackTrace())
                    .filter(frame -> frame.getFileName() != null && file.endsWith(frame.getFileName()))
                    .map(frame -> ":" + frame.getLineNumber())
                    .findFirst()
                    .orElse("");
            throw new SourceException(file + line + ": making " + type.getSimpleName() + " threw " + thrown, thrown);
        } catch (ReflectiveOperationException | LinkageError failure) {
            throw new SourceException(file + ": " + type.getSimpleName() + " cannot be made: " + failure, failure);
        }
    }

    private SourceException failure(String problem) {
        return new SourceException(file + ": " + type.getSimpleName() + " " + problem);
    }
}
