package org.evertile.bench.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.evertile.bench.rig.BenchException;
import org.evertile.bench.rig.Child;
import org.evertile.bench.rig.Folders;
import org.evertile.bench.rig.Rig;

/** A new PostgreSQL with its default settings, on loopback and on the bots' core. */
final class Postgres implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    /** PostgreSQL will not run as root. */
    private static final boolean IS_ROOT = "root".equals(System.getProperty("user.name"));

    private static final int NOBODY = 65534;

    private final Rig rig;
    private final Path logs;
    private final Path programs;
    private final Path data;
    private final int port = freePort();
    private final Child server;

    Postgres(Rig rig, Path logs) throws IOException, InterruptedException {
        this.rig = rig;
        this.logs = logs;
        programs = findPrograms();
        data = Files.createTempDirectory("evertile-bench");
        if (IS_ROOT) {
            Files.setAttribute(data, "unix:uid", NOBODY);
        }
        start("initdb", "--username=evertile", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync")
                .awaitSuccess(PATIENCE);
        server = start("postgres", "-h", "127.0.0.1", "-p", Integer.toString(port), "-k", "");
        server.awaitOutput("(ready to accept connections)");
    }

    String url() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=evertile";
    }

    static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    @Override
    public void close() throws IOException {
        try (server) {
            start("pg_ctl", "stop", "--mode=immediate").awaitExit(PATIENCE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            Folders.delete(data);
        }
    }

    private Child start(String program, String... arguments) throws IOException {
        var command = new ArrayList<>(List.of("env", "--chdir=/", "LC_ALL=C", "PGDATA=" + data));
        if (IS_ROOT) {
            command.addAll(List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
        }
        command.add(programs.resolve(program).toString());
        command.addAll(List.of(arguments));
        return rig.program(Rig.Place.BOTS_CORE, command, logs.resolve(program + ".log"));
    }

    /** Debian keeps them off the PATH, in a folder for each version. */
    private Path findPrograms() throws IOException, InterruptedException {
        String search = "command -v initdb || ls -vr /usr/lib/postgresql/*/bin/initdb";
        Child shell = rig.program(Rig.Place.BOTS_CORE, List.of("sh", "-c", search), logs.resolve("search.log"));
        if (shell.awaitExit(PATIENCE) != 0) {
            throw new BenchException("This needs PostgreSQL. Install it, or put its initdb on the PATH.");
        }
        return Path.of(shell.awaitSuccess(PATIENCE).lines().findFirst().orElseThrow())
                .resolveSibling("");
    }
}
