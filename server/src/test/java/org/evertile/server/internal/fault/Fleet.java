package org.evertile.server.internal.fault;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.evertile.server.internal.cli.Main;
import org.evertile.server.internal.fault.Hosts.Network;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.world.internal.store.LocalPostgres;

/**
 * The nodes of one cluster, each a process, and their PostgreSQL. A node is known by the index of its host, and the
 * first two are the seeds. The land is empty, so that there are no animals and every entity is a player. One mod
 * gives them the command {@code /tally}.
 */
final class Fleet implements AutoCloseable {
    /** Below the ports that the system hands out, one of which could be taken while its node restarts. */
    private static final int LOWEST_PORT = 20_000;

    private static final int HIGHEST_PORT = 32_000;
    private static final int SEEDS = 2;

    private static final String TALLY = """
            define.command("tally", {
              summary = "count",
              run = function(player)
                player.data.count = (player.data.count or 0) + 1
                local own = player.data.count
                local all = shared:update(function(tally)
                  tally.count = (tally.count or 0) + 1
                  return tally.count
                end)
                everyone:tell(all .. " in all")
                player:tell(own .. " of your own")
              end,
            })
            """;

    final Hosts hosts;
    final String world;
    private final Path scratch;
    private final LocalPostgres postgres;
    private final List<Integer> ports = new ArrayList<>();
    private final Map<Integer, ServerProcess> nodes = new TreeMap<>();

    /** Starts none of the nodes. */
    Fleet(Path scratch, Hosts hosts, int size) {
        this.scratch = scratch;
        this.hosts = hosts;
        new SplittableRandom()
                .ints(LOWEST_PORT, HIGHEST_PORT)
                .distinct()
                .filter(Fleet::isFree)
                .limit(size)
                .forEach(ports::add);
        postgres = new LocalPostgres(hosts.address(Hosts.HUB, Network.DATABASE));
        world = postgres.newWorld();
    }

    List<Integer> all() {
        return IntStream.range(0, ports.size()).boxed().toList();
    }

    List<Integer> allBut(int host) {
        return all().stream().filter(other -> other != host).toList();
    }

    ServerProcess node(int host) {
        return nodes.get(host);
    }

    /** Starts them at once, and returns when all are up. */
    void start(List<Integer> some) throws IOException {
        Path mods = scratch.resolve("mods");
        if (Files.notExists(mods)) {
            Files.writeString(Files.createDirectories(mods.resolve("tally")).resolve("init.lua"), TALLY);
        }
        for (int host : some) {
            String front = hosts.address(host, Network.PLAYERS);
            var settings = Map.of(
                    "EVERTILE_WORLD_GENERATOR",
                    "empty",
                    "EVERTILE_MODS_FOLDER",
                    mods.toString(),
                    "EVERTILE_SERVER_THREADS",
                    "1",
                    "EVERTILE_SERVER_BIND",
                    front,
                    "EVERTILE_ADMIN_BIND",
                    front,
                    "EVERTILE_CLUSTER_BIND",
                    hosts.address(host, Network.NODES),
                    "EVERTILE_CLUSTER_PORT",
                    ports.get(host).toString(),
                    "EVERTILE_CLUSTER_SEEDS",
                    all().stream().limit(SEEDS).map(this::endpoint).collect(joining(",")),
                    "EVERTILE_CLUSTER_SECRET",
                    "a-secret-of-the-tests-cluster");
            var launch = new Command.Launch(hosts.wrapper(host), settings, Main.class);
            nodes.put(host, new ServerProcess(scratch, world, front, launch));
        }
        some.forEach(host -> node(host).awaitStart());
    }

    /** Those that the database still lets write, in the order in which they came. */
    List<Integer> members() throws SQLException {
        return hostsIn("SELECT description FROM node ORDER BY id");
    }

    /** Those that have any of these regions. */
    List<Integer> ownersOf(List<RegionPos> regions) throws SQLException {
        String keys =
                regions.stream().map(region -> Long.toString(region.key())).collect(joining(","));
        return hostsIn("SELECT DISTINCT description FROM fence JOIN node ON node = id WHERE region IN (" + keys + ")");
    }

    String logs() {
        return nodes.entrySet().stream()
                .map(node ->
                        "--- Host " + node.getKey() + "\n" + node.getValue().log())
                .collect(joining());
    }

    @Override
    public void close() {
        nodes.values().forEach(ServerProcess::close);
        postgres.close();
    }

    private String endpoint(int host) {
        return hosts.address(host, Network.NODES) + ":" + ports.get(host);
    }

    private List<Integer> hostsIn(String query) throws SQLException {
        List<String> endpoints = all().stream().map(this::endpoint).toList();
        try (var connection = DriverManager.getConnection(world);
                var statement = connection.createStatement();
                var rows = statement.executeQuery(query)) {
            var found = new ArrayList<Integer>();
            while (rows.next()) {
                found.add(endpoints.indexOf(rows.getString(1)));
            }
            return found;
        }
    }

    private static boolean isFree(int port) {
        try (var socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
