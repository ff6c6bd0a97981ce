package org.layph.submit.internal;

import static java.util.Objects.requireNonNull;

import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.cli.internal.terminal.UsageException;

/** Starts Spark for the command. Unless the user says otherwise it binds to loopback only, and has no web UI. */
final class Sessions {
    private static final String SUBMITTED = "submit";
    private static final String LOOPBACK = "127.0.0.1";
    private static final String LOGGING = "log4j2.configurationFile";
    private static final Pattern LOCAL = Pattern.compile("local(\\[.*])?");
    private static final Pattern ON_THIS_MACHINE = Pattern.compile(LOCAL + "|spark://(localhost|127\\.0\\.0\\.1):\\d+");

    private Sessions() {}

    /** Reduces Spark's logging, except under spark-submit. Call this before any Spark class is used. */
    static void turnOffLogging() {
        if (System.getProperty(LOGGING) == null && !isSubmitted()) {
            System.setProperty(
                    LOGGING,
                    requireNonNull(Sessions.class.getResource("log4j2.properties"))
                            .toString());
        }
    }

    private static boolean isSubmitted() {
        return System.getProperty("spark.submit.deployMode") != null;
    }

    /** Starts a session, with Spark's settings from the system properties. Spark stops itself when the JVM ends. */
    static SparkSession start(String asked, boolean hasCheckpoints) {
        SparkConf settings =
                new SparkConf().setIfMissing("spark.ui.enabled", "false").setIfMissing("spark.app.name", "layph");
        UsageException.require(
                !asked.equals(SUBMITTED) || isSubmitted(), "--spark submit works only under spark-submit");
        String master = asked.equals(SUBMITTED) ? settings.get("spark.master") : asked;
        boolean local = LOCAL.matcher(master).matches();
        if (ON_THIS_MACHINE.matcher(master).matches()) {
            settings.setIfMissing("spark.driver.host", LOOPBACK);
        } else {
            UsageException.require(
                    isSubmitted() || master.startsWith("spark://"),
                    "--spark takes local, local[N], spark://HOST:PORT or submit, not '" + master + "'");
            UsageException.require(
                    isSubmitted() || settings.contains("spark.driver.host"),
                    "executors on other machines must reach this one; name its address in JAVA_OPTS=-Dspark.driver.host=ADDRESS");
        }
        UsageException.require(
                local || hasCheckpoints || settings.contains("spark.checkpoint.dir"),
                "on a cluster --spark needs --checkpoints, a folder that the driver and all executors can reach");
        if (!local && !isSubmitted()) {
            settings.setIfMissing(
                    "spark.jars",
                    Sessions.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toString());
        }
        try {
            return SparkSession.builder().config(settings.setMaster(master)).getOrCreate();
        } catch (Exception failure) {
            throw new FailureException("Spark did not start on " + master + ": " + failure.getMessage(), failure);
        }
    }
}
