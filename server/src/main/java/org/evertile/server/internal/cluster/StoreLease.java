package org.evertile.server.internal.cluster;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.apache.pekko.actor.ExtendedActorSystem;
import org.apache.pekko.actor.setup.Setup;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.coordination.lease.LeaseSettings;
import org.apache.pekko.coordination.lease.javadsl.Lease;

/** Decides which side of a split lives on. Pekko makes this class, by its name in pekko.conf. */
final class StoreLease extends Lease {
    /** Hands the register to the lease, through the actor system. */
    static final class Source extends Setup {
        private final Register register;

        Source(Register register) {
            this.register = register;
        }
    }

    private final LeaseSettings settings;
    private final ExtendedActorSystem system;
    private final Register register;

    StoreLease(LeaseSettings settings, ExtendedActorSystem system) {
        this.settings = settings;
        this.system = system;
        register = system.settings().setup().get(Source.class).orElseThrow().register;
    }

    @Override
    public LeaseSettings getSettings() {
        return settings;
    }

    @Override
    public CompletionStage<Boolean> acquire() {
        ClusterEvent.CurrentClusterState state = Cluster.get(system).state();
        return register.contend(
                2 * state.getUnreachable().size() < state.members().size());
    }

    @Override
    public CompletionStage<Boolean> acquire(Consumer<Optional<Throwable>> whenLost) {
        return acquire();
    }

    /** It runs out by itself. */
    @Override
    public CompletionStage<Boolean> release() {
        return CompletableFuture.completedFuture(true);
    }

    /** So each decision asks the database anew. */
    @Override
    public boolean checkLease() {
        return false;
    }
}
