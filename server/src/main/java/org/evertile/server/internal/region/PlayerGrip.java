package org.evertile.server.internal.region;

import java.util.Arrays;
import java.util.Objects;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.Shelf;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.server.internal.mail.Volume;
import org.evertile.server.internal.mod.PlayerHandle;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Role;
import org.jspecify.annotations.Nullable;

/** A script's handle on a player. It looks them up each time, and so keeps nothing alive. */
final class PlayerGrip extends Addressee implements PlayerHandle {
    private final Traveller.Identity identity;

    PlayerGrip(Guest guest, Facilities region, Traveller.Identity identity) {
        super(guest, region, 1, order -> {
            Seat seat = identity.seat();
            region.tenure().post.send(seat.gateway(), new ToGateway.Direct(seat.session(), order));
        });
        this.identity = identity;
    }

    /** Whether scripts are to know of the player. */
    static boolean isKnown(Player player) {
        return player.visit.tables != null && player.visit.stage != Visit.Stage.TURNED_AWAY;
    }

    @Override
    public long id() {
        return identity.entity();
    }

    @Override
    public String name() {
        return identity.name();
    }

    @Override
    public boolean isHere() {
        return find() != null;
    }

    @Override
    public Role role() {
        return player().visit.role;
    }

    @Override
    public Position position() {
        Player player = player();
        return player.visit.bound == null ? player.position() : Position.middleOf(player.visit.bound);
    }

    @Override
    public byte[] table() {
        return player().visit.table(guest.mod.name()).bytes();
    }

    @Override
    public void setTable(byte[] bytes) {
        Visit visit = player().visit;
        Volume before = visit.table(guest.mod.name());
        if (!Arrays.equals(bytes, before.bytes())) {
            Volume after = before.next(Updates.checked(bytes));
            visit.put(after);
            region.journal().shelve(Shelf.ofPlayer(identity.account()), after);
        }
    }

    @Override
    public void teleport(TilePos to) {
        Player player = find();
        if (player == null) {
            super.teleport(to);
        } else {
            player.visit.bound = Objects.requireNonNull(to);
        }
    }

    private @Nullable Player find() {
        guest.requireCalled();
        Player player = region.players().get(id());
        return player != null && player.identity.equals(identity) && isKnown(player) ? player : null;
    }

    private Player player() {
        Player player = find();
        if (player == null) {
            throw new RefusedException(name() + " has left, or is in another region.");
        }
        return player;
    }
}
