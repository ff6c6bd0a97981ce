package org.layph.submit;

import java.io.IOException;
import java.util.function.Supplier;
import org.apache.spark.SecurityManager;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.master.Master;
import org.apache.spark.deploy.worker.Worker;
import org.apache.spark.rpc.RpcAddress;
import org.apache.spark.rpc.RpcEnv;
import org.apache.spark.ui.WebUI;
import scala.Option;

/**
 * Spark's standalone master, or a worker, on loopback. Spark has no setting that keeps these two from starting a web UI, so
 * this stops it as soon as it is up. It then prints its port, and lives until its standard input ends.
 */
final class Daemon {
    private Daemon() {}

    /** Takes nothing for a master; for a worker the master's port, its cores, its megabytes and its folder. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        SparkConf settings =
                new SparkConf().set("spark.master.rest.enabled", "false").set("spark.worker.timeout", "1200");
        SecurityManager security =
                new SecurityManager(settings, Option.empty(), SecurityManager.$lessinit$greater$default$3());
        boolean isMaster = arguments.length == 0;
        RpcEnv rpc = RpcEnv.create(
                isMaster ? "sparkMaster" : "sparkWorker", LoopbackCluster.HOST, 0, settings, security, false);
        Supplier<WebUI> page;
        if (isMaster) {
            Master master = new Master(rpc, rpc.address(), 0, security, settings);
            rpc.setupEndpoint("Master", master);
            page = master::org$apache$spark$deploy$master$Master$$webUi;
        } else {
            RpcAddress[] masters = {new RpcAddress(LoopbackCluster.HOST, Integer.parseInt(arguments[0]))};
            Worker worker = new Worker(
                    rpc,
                    0,
                    Integer.parseInt(arguments[1]),
                    Integer.parseInt(arguments[2]),
                    masters,
                    "Worker",
                    arguments[3],
                    settings,
                    security,
                    Option.empty(),
                    Worker.$lessinit$greater$default$11());
            rpc.setupEndpoint("Worker", worker);
            page = worker::org$apache$spark$deploy$worker$Worker$$webUi;
        }
        while (page.get() == null || page.get().boundPort() < 0) {
            Thread.sleep(20);
        }
        page.get().stop();
        System.out.println(rpc.address().port());
        System.in.readAllBytes();
        System.exit(0);
    }
}
