package org.evertile.bench.cluster;

import org.evertile.bench.trial.Scene;

/** One run to take. With one node, the server runs alone and starts no cluster code. */
public record ClusterTrial(Scene scene, int players, int nodes) {
    public String name() {
        return "cluster-%s-%s-on-%s".formatted(scene, players, nodes);
    }
}
