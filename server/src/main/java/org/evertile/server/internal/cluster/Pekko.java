package org.evertile.server.internal.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.Map;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.BootstrapSetup;
import org.apache.pekko.actor.setup.ActorSystemSetup;
import org.apache.pekko.remote.artery.tcp.SSLEngineProviderSetup;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.transport.Loops;
import org.evertile.server.internal.transport.Port;

/** Starts the actor system, as pekko.conf describes it. */
final class Pekko {
    private Pekko() {}

    static ActorSystem start(String bind, Endpoint own, Register register, Tls tls) {
        ClassLoader classes = Pekko.class.getClassLoader();
        Config config = ConfigFactory.parseMap(Map.of(
                        "pekko.remote.artery.canonical.hostname", own.host(),
                        "pekko.remote.artery.canonical.port", own.port(),
                        "pekko.remote.artery.bind.hostname", bind,
                        "pekko.cluster.roles", List.of(Lookout.ROLE + register.self())))
                .withFallback(ConfigFactory.parseResources(Pekko.class, "pekko.conf"))
                .withFallback(ConfigFactory.defaultReferenceUnresolved(classes))
                .resolve();
        return ActorSystem.create(
                Endpoint.SYSTEM,
                ActorSystemSetup.create(
                        BootstrapSetup.create(config).withClassloader(classes),
                        SSLEngineProviderSetup.create(system -> tls),
                        new StoreLease.Source(register)));
    }

    /** Pekko would report a busy port late and obscurely. */
    static int freePort(Settings.Cluster settings) {
        try (var loops = new Loops("cluster-port", 1);
                var port = new Port(
                        loops, new Port.Wish(settings.bind(), settings.port(), "cluster.bind", "cluster.port"))) {
            return port.address().getPort();
        }
    }
}
