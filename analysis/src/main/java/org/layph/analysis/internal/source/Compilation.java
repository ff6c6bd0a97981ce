package org.layph.analysis.internal.source;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.layph.program.Program;

/** Compiles one file against Layph and the class path, and writes nothing to disk. */
final class Compilation {
    private Compilation() {}

    /** Compiles the text, and returns the class files by the binary names of their classes. */
    static Map<String, byte[]> of(Path file, String text) throws SourceException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw SourceProgram.noCompiler(file);
        }
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        Map<String, byte[]> classes = new HashMap<>();
        List<String> options = List.of("-classpath", classPath(), "-sourcepath", "", "-proc:none", "-g");
        StandardJavaFileManager disk =
                compiler.getStandardFileManager(diagnostics, Locale.ROOT, StandardCharsets.UTF_8);
        boolean compiled;
        try (JavaFileManager files = intoMemory(disk, classes)) {
            compiled = compiler.getTask(
                            Writer.nullWriter(), files, diagnostics, options, null, List.of(source(file, text)))
                    .call();
        } catch (IOException failure) {
            throw new SourceException(file + ": cannot be compiled: " + failure.getMessage(), failure);
        }
        if (!compiled) {
            throw new SourceException(diagnostics.getDiagnostics().stream()
                    .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                    .map(error -> describe(file, error))
                    .collect(Collectors.joining("\n")));
        }
        return classes;
    }

    /** Describes a compiler error on one line. */
    private static String describe(Path file, Diagnostic<?> error) {
        String line = error.getLineNumber() == Diagnostic.NOPOS ? "" : ":" + error.getLineNumber();
        return file + line + ": "
                + error.getMessage(Locale.ROOT)
                        .lines()
                        .map(part -> part.strip().replaceAll(" {2,}", " "))
                        .collect(Collectors.joining("; "));
    }

    /** Returns the class path with Layph's own location first, since a container may load Layph from elsewhere. */
    private static String classPath() {
        String inherited = System.getProperty("java.class.path", "");
        CodeSource layph = Program.class.getProtectionDomain().getCodeSource();
        if (layph == null
                || layph.getLocation() == null
                || !layph.getLocation().getProtocol().equals("file")) {
            return inherited;
        }
        try {
            return Path.of(layph.getLocation().toURI()) + File.pathSeparator + inherited;
        } catch (URISyntaxException malformed) {
            return layph.getLocation().getPath() + File.pathSeparator + inherited;
        }
    }

    private static JavaFileObject source(Path file, String text) {
        return new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }

            /** As with the java launcher, the file need not be named after its class. */
            @Override
            public boolean isNameCompatible(String simpleName, Kind kind) {
                return kind == Kind.SOURCE && !simpleName.endsWith("-info");
            }
        };
    }

    private static JavaFileManager intoMemory(StandardJavaFileManager disk, Map<String, byte[]> classes) {
        return new ForwardingJavaFileManager<>(disk) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                return new SimpleJavaFileObject(URI.create("memory:///class"), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return new ByteArrayOutputStream() {
                            @Override
                            public void close() {
                                classes.put(name, toByteArray());
                            }
                        };
                    }
                };
            }
        };
    }
}
