package org.evertile.server.internal.node;

import java.util.function.Supplier;
import org.evertile.server.internal.cluster.Membership;
import org.evertile.server.internal.engine.Engine;
import org.evertile.server.internal.metrics.Metrics;
import org.evertile.server.internal.region.Census;

/** The metrics that are read off the engine's latest status, and off the cluster. */
final class Gauges {
    private Gauges() {}

    static void bind(Metrics metrics, Engine engine) {
        Supplier<Census> census = () -> engine.status().census();
        metrics.gauge(
                "evertile.players", "Players online", () -> engine.status().players());
        metrics.gauge(
                "evertile.entities",
                "Players and animals in memory",
                () -> census.get().entities());
        metrics.gauge(
                "evertile.chunks.loaded", "Chunks in memory", () -> census.get().chunks());
        metrics.gauge(
                "evertile.chunk.bytes",
                "Memory held by chunks",
                () -> census.get().chunkBytes());
        metrics.gauge(
                "evertile.backlog.edits",
                "Edits that wait for the disk",
                () -> census.get().backlog());
        metrics.gauge("evertile.can.save", "1 while saving works, else 0", () -> engine.canSave() ? 1 : 0);
    }

    static void bind(Metrics metrics, Membership cluster) {
        metrics.gauge("evertile.cluster.nodes", "Members of the cluster, this one included", cluster::nodes);
        metrics.gauge("evertile.cluster.regions", "Regions that this node has", cluster::regions);
        metrics.traffic(
                "evertile.cluster.traffic.bytes",
                "Bytes of mail between nodes",
                cluster::bytesReceived,
                cluster::bytesSent);
    }
}
