package org.layph.submit;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/** A standalone master and two workers as processes of their own, from Maven's jars of Spark and with nothing of Layph. */
final class LoopbackCluster implements AutoCloseable {
    static final String HOST = "127.0.0.1";
    static final Path TARGET = Path.of(System.getProperty("layph.root"), "spark-submit", "target");
    static final String JAR = TARGET.resolve("layph-submit.jar").toString();

    private final Path home;
    private final List<String> javaOptions;
    private final List<Process> processes = new ArrayList<>();
    private final List<Process> workers = new ArrayList<>();
    private String port;

    /** The options go to every JVM, those of the executors too. */
    LoopbackCluster(Path folder, String... javaOptions) throws IOException {
        home = folder.resolve("spark");
        this.javaOptions = List.of(javaOptions);
        Path jars = Files.createDirectories(home.resolve("jars"));
        Files.createFile(home.resolve("RELEASE"));
        for (String jar :
                Files.readString(TARGET.resolve("spark-classpath.txt")).split(File.pathSeparator)) {
            Files.createSymbolicLink(jars.resolve(Path.of(jar).getFileName()), Path.of(jar));
        }
    }

    /** Each worker has room for so many executors of one core. */
    void start(int executorsEach, int megabytes) throws IOException {
        port = portOf(daemon("master", List.of()), "master");
        for (String name : List.of("worker-1", "worker-2")) {
            workers.add(daemon(
                    name,
                    List.of(
                            port,
                            "" + executorsEach,
                            "" + executorsEach * megabytes,
                            home.resolve(name).toString())));
        }
        portOf(workers.get(0), "worker-1");
        portOf(workers.get(1), "worker-2");
    }

    private Process daemon(String name, List<String> arguments) throws IOException {
        String classes = home.resolve("jars") + "/*" + File.pathSeparator + TARGET.resolve("test-classes");
        return java(name, 256, classes, Daemon.class.getName(), arguments);
    }

    private String portOf(Process daemon, String name) throws IOException {
        String line = daemon.inputReader().readLine();
        if (line == null) {
            throw new IOException("the " + name + " did not start: " + errors(name));
        }
        return line;
    }

    /** Runs what spark-submit runs, with this heap for the driver and for each executor. */
    Process submit(int megabytes, List<String> settings, List<String> jarAndArguments) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("--master", "spark://" + HOST + ":" + port));
        Stream.concat(
                        Stream.of(
                                "spark.ui.enabled=false",
                                "spark.driver.host=" + HOST,
                                "spark.executor.cores=1",
                                "spark.executor.memory=" + megabytes + "m",
                                "spark.executor.extraJavaOptions=" + String.join(" ", javaOptions),
                                "spark.network.timeout=1200s",
                                "spark.executor.heartbeatInterval=60s",
                                "spark.scheduler.minRegisteredResourcesRatio=1",
                                "spark.scheduler.maxRegisteredResourcesWaitingTime=600s"),
                        settings.stream())
                .forEach(setting -> arguments.addAll(List.of("--conf", setting)));
        arguments.addAll(jarAndArguments);
        return java("driver", megabytes, home.resolve("jars") + "/*", "org.apache.spark.deploy.SparkSubmit", arguments);
    }

    Process java(String name, int megabytes, String classPath, String main, List<String> arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java", "-Xmx" + megabytes + "m"));
        command.addAll(javaOptions);
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of("-cp", classPath, main));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectError(home.resolve(name + ".log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME", home.toString(),
                        "SPARK_SCALA_VERSION", "2.13",
                        "SPARK_LOCAL_IP", HOST,
                        "SPARK_LOCAL_DIRS", home.resolve("scratch").toString(),
                        "JAVA_HOME", System.getProperty("java.home")));
        Process process = builder.start();
        processes.add(process);
        return process;
    }

    /** What a process wrote to standard error, without Spark's chatter. */
    String errors(String name) throws IOException {
        try (Stream<String> lines = Files.lines(home.resolve(name + ".log"))) {
            return lines.filter(line -> !line.contains(" INFO ")).limit(200).collect(Collectors.joining("\n"));
        }
    }

    List<ProcessHandle> executors() {
        return workers.stream()
                .flatMap(Process::children)
                .filter(child -> child.info().command().orElse("").endsWith("java"))
                .toList();
    }

    /** The addresses on which the cluster's processes listen, in the hexadecimal form that Linux gives. */
    List<String> listening() throws IOException {
        Set<String> sockets = new HashSet<>();
        for (ProcessHandle process : Stream.concat(processes.stream().map(Process::toHandle), executors().stream())
                .toList()) {
            for (File descriptor : requireNonNull(new File("/proc/" + process.pid() + "/fd").listFiles())) {
                try {
                    sockets.add(Files.readSymbolicLink(descriptor.toPath()).toString());
                } catch (NoSuchFileException closedMeanwhile) {
                    continue;
                }
            }
        }
        List<String> table = new ArrayList<>();
        for (Path file : Stream.of("/proc/net/tcp", "/proc/net/tcp6")
                .map(Path::of)
                .filter(Files::exists)
                .toList()) {
            table.addAll(Files.readAllLines(file));
        }
        return table.stream()
                .map(line -> line.strip().split("\\s+"))
                .filter(socket -> socket[3].equals("0A") && sockets.contains("socket:[" + socket[9] + "]"))
                .map(socket -> socket[1])
                .toList();
    }

    @Override
    public void close() {
        for (Process process : processes) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly().onExit().join();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }
}
