package org.evertile.server.internal.admin;

import io.netty.handler.codec.http.FullHttpResponse;
import java.util.Comparator;
import java.util.List;
import org.evertile.server.internal.cluster.Membership;
import org.evertile.server.internal.mail.RegionPos;
import org.jspecify.annotations.Nullable;

/** The cluster's nodes, and which has which region. A lone server has no cluster. */
record NodeRoutes(@Nullable Membership cluster, Json json) {
    record Listed(int node, String address, boolean self, boolean reachable, List<Rectangle> regions) {}

    record Nodes(List<Listed> nodes) {}

    FullHttpResponse list() {
        Membership member = cluster;
        if (member == null) {
            return json.ok(new Nodes(List.of()));
        }
        return json.ok(new Nodes(member.survey().stream()
                .map(share -> new Listed(
                        share.node(),
                        share.address(),
                        share.node() == member.self(),
                        share.reachable(),
                        land(share.regions())))
                .toList()));
    }

    private static List<Rectangle> land(List<RegionPos> regions) {
        return regions.stream()
                .filter(NodeRoutes::isInTheWorld)
                .sorted(Comparator.comparingInt(RegionPos::y).thenComparingInt(RegionPos::x))
                .map(region -> Rectangle.of(region.area()))
                .toList();
    }

    private static boolean isInTheWorld(RegionPos region) {
        return RegionPos.of(region.area()).equals(region);
    }
}
