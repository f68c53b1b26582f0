package org.evertile.bench.minestom;

import java.io.IOException;
import net.minestom.server.MinecraftServer;
import net.minestom.server.coordinate.Pos;
import net.minestom.server.event.player.AsyncPlayerConfigurationEvent;
import net.minestom.server.event.server.ServerTickMonitorEvent;
import net.minestom.server.instance.Instance;
import net.minestom.server.instance.block.Block;
import net.minestom.server.network.packet.client.common.ClientPongPacket;
import net.minestom.server.network.packet.server.common.PingResponsePacket;

/**
 * Minestom with as little to do as it can have: offline, one layer of stone, no light, no storage and no game rules.
 * System properties configure it: Minestom's own, and {@code compression}, the threshold in bytes (default 0: off).
 */
public final class FlatServer {
    static final String HOST = "127.0.0.1";
    static final int GROUND_LEVEL = 1;

    private FlatServer() {}

    public static void main(String[] args) throws IOException {
        MinecraftServer server = MinecraftServer.init();
        MinecraftServer.setCompressionThreshold(Integer.getInteger("compression", 0));
        placePlayersIn(flatWorld());
        confirmInputs();

        var metrics =
                new MetricsPage(() -> MinecraftServer.getConnectionManager().getOnlinePlayerCount());
        MinecraftServer.getGlobalEventHandler()
                .addListener(
                        ServerTickMonitorEvent.class,
                        event -> metrics.recordTick(event.getTickMonitor().getTickTime()));

        server.start(HOST, 0);
        System.out.println("Play at " + HOST + ":" + MinecraftServer.getServer().getPort());
        System.out.println("Metrics at " + HOST + ":" + metrics.serve());
    }

    private static Instance flatWorld() {
        Instance world = MinecraftServer.getInstanceManager().createInstanceContainer();
        world.setGenerator(unit -> unit.modifier().fillHeight(0, GROUND_LEVEL, Block.STONE));
        return world;
    }

    private static void placePlayersIn(Instance world) {
        MinecraftServer.getGlobalEventHandler().addListener(AsyncPlayerConfigurationEvent.class, event -> {
            Spot start = Spot.fromUsername(event.getPlayer().getUsername());
            event.setSpawningInstance(world);
            event.getPlayer().setRespawnPoint(new Pos(start.x(), GROUND_LEVEL, start.z()));
        });
    }

    /**
     * Minecraft never tells a player that a move was accepted. So a bot follows each turn with a pong, which waits in
     * the same queue for the same tick, and is answered with where the server then has the player. The answer is sent
     * in mid-tick, a little before the other players' copy of the move, which is to Minestom's advantage.
     */
    private static void confirmInputs() {
        MinecraftServer.getPacketListenerManager().setPlayListener(ClientPongPacket.class, (_, player) -> {
            Pos position = player.getPosition();
            player.sendPacket(new PingResponsePacket(new Spot(position.x(), position.z()).packed()));
        });
    }
}
