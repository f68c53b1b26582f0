package org.evertile.server.internal.relay;

import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Homebound;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.NodeGone;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToDesk;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToOffice;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.ToStorage;

/**
 * The post of a node in a cluster. Mail between two live nodes arrives once and in order, in one batch a tick.
 *
 * <p>Mail for a region is addressed to one tenure of it, and is dropped if that has ended. Its senders then hear {@link
 * Lost}, and ask again. So a move and a crash are mended in the same way, and no letter overtakes another by a detour.
 *
 * <p>Only the tick's thread may call it.
 */
public final class Relay implements Post {
    /** How a node is tied into its cluster. {@code inbox} is what the cluster was given to speak to. */
    public record Membership(Cluster cluster, Inbox inbox, Codec codec) {}

    private final int self;
    private final Inbox inbox;
    private final Premises premises;
    private final Peers peers;
    private final Routes routes;
    private final Tenures tenures;
    private final News news = new News();

    /** Gone nodes that somebody here has written to, and so still holds something of. */
    private final IntSet missed = new IntAVLTreeSet();

    public Relay(Membership membership, Premises premises) {
        Cluster cluster = membership.cluster();
        this.self = cluster.self();
        this.inbox = membership.inbox();
        this.premises = premises;
        this.peers = new Peers(cluster, membership.codec());
        this.routes = new Routes(cluster, premises::announce);
        this.tenures = new Tenures(cluster, premises, this::announceEnd);
    }

    /** Delivers what has come. Called before each step. */
    public void receive() {
        inbox.emptyInto(news);
        peers.silentStrangers().forEach(news::gone);
        for (int node : missed.toIntArray()) {
            premises.announce(new NodeGone(node));
        }
        missed.clear();
    }

    /** Sends this tick's batches. Called after each step. */
    public void flush() {
        tenures.review();
        routes.keepTime();
        peers.flush();
    }

    @Override
    public void send(RegionPos region, ToRegion message) {
        if (!(message instanceof Homebound)) {
            route(new Letter.ForRegion(region, 0, message));
        } else if (tenures.has(region)) {
            premises.send(region, message);
        }
    }

    @Override
    public void send(GatewayId gateway, ToGateway message) {
        if (gateway.equals(GatewayId.EVERY)) {
            peers.sendToAll(new Letter.ForGateway(gateway.index(), message));
            premises.send(gateway, message);
        } else if (gateway.node() == self) {
            premises.send(gateway, message);
        } else {
            sendTo(gateway.node(), new Letter.ForGateway(gateway.index(), message));
        }
    }

    @Override
    public void send(ToRoster message) {
        if (message instanceof Homebound) {
            premises.send(message);
        } else {
            route(new Letter.ForRoster(0, message));
        }
    }

    @Override
    public void send(ToOffice message) {
        route(new Letter.ForOffice(0, message));
    }

    @Override
    public void send(ToStorage message) {
        if (message instanceof ToStorage.Refresh) {
            peers.sendToAll(new Letter.Refresh());
        }
        premises.send(message);
    }

    @Override
    public void send(ToDesk message) {
        if (message.node() == self) {
            premises.send(message);
        } else {
            sendTo(message.node(), new Letter.ForDesk(message));
        }
    }

    private void route(Letter.Addressed letter) {
        Routes.Route route = routes.to(letter.region());
        if (route == null) {
            routes.keep(letter);
        } else if (route.node() == self) {
            letter.send(premises);
        } else {
            peers.send(route.node(), letter.forEpoch(route.epoch()));
        }
    }

    private void sendTo(int node, Letter letter) {
        if (peers.isGone(node)) {
            missed.add(node);
        } else {
            peers.send(node, letter);
        }
    }

    private void announceEnd(RegionPos region, long epoch) {
        peers.sendToAll(new Letter.Ended(region, epoch));
        routes.end(region, epoch);
    }

    private void open(Letter letter, int sender) {
        if (letter instanceof Letter.ForGateway mail) {
            boolean isForAll = mail.index() == GatewayId.EVERY.index();
            premises.send(isForAll ? GatewayId.EVERY : new GatewayId(self, mail.index()), mail.message());
        } else if (letter instanceof Letter.Addressed mail) {
            deliver(mail, sender);
        } else if (letter instanceof Letter.ForDesk mail) {
            premises.send(mail.message());
        } else if (letter instanceof Letter.Ended ended) {
            routes.end(ended.region(), ended.epoch());
        } else {
            premises.send(new ToStorage.Refresh());
        }
    }

    private void deliver(Letter.Addressed letter, int sender) {
        if (tenures.takesMail(letter.region(), letter.epoch())) {
            letter.send(premises);
            return;
        }
        peers.send(sender, new Letter.Ended(letter.region(), letter.epoch()));
        if (isWorthForwarding(letter)) {
            route(letter);
        }
    }

    /** Nobody would repeat a chat line, a command or a last position, and their order matters little. */
    private static boolean isWorthForwarding(Letter.Addressed letter) {
        return letter instanceof Letter.ForOffice
                || (letter instanceof Letter.ForRoster mail
                        && !(mail.message() instanceof ToRoster.Login || mail.message() instanceof ToRoster.Resume));
    }

    private final class News implements Cluster.Listener {
        @Override
        public void joined(int node) {
            peers.join(node);
        }

        @Override
        public void gone(int node) {
            peers.bury(node);
            routes.endAllAt(node);
            missed.add(node);
        }

        @Override
        public void granted(RegionPos region, long epoch) {
            tenures.begin(region, epoch);
            routes.learn(region, new Routes.Route(self, epoch)).forEach(Relay.this::route);
        }

        @Override
        public void recalled(RegionPos region, long epoch) {
            tenures.end(region, epoch);
        }

        @Override
        public void located(RegionPos region, int node, long epoch) {
            if (node != self && !peers.isGone(node)) {
                routes.learn(region, new Routes.Route(node, epoch)).forEach(Relay.this::route);
            }
        }

        @Override
        public void received(byte[] parcel) {
            peers.receive(parcel, Relay.this::open);
        }
    }
}
