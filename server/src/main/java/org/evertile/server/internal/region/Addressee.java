package org.evertile.server.internal.region;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.Order;
import org.evertile.server.internal.mod.Audience;
import org.evertile.server.internal.rules.Plurals;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.tile.Palette;
import org.jspecify.annotations.Nullable;

/** Checks what a mod does to players, and sends it on as an {@link Order}. */
class Addressee implements Audience {
    final Guest guest;
    final Facilities region;
    private final int weight;
    private final Consumer<Order> way;

    /** {@code weight} is what one order takes of the script's allowance. */
    Addressee(Guest guest, Facilities region, int weight, Consumer<Order> way) {
        this.weight = weight;
        this.guest = guest;
        this.region = region;
        this.way = way;
    }

    /** For a reason, which is better cut short than left out. */
    static String shortened(String text) {
        return isShort(text) ? text : text.substring(0, text.offsetByCodePoints(0, MAX_TEXT_LENGTH));
    }

    @Override
    public void tell(String text) {
        send(new Order.Show(new ServerMessage.Chat(0, "", checked(text))));
    }

    @Override
    public void setBanner(String text) {
        send(new Order.Show(new ServerMessage.Banner(checked(text))));
    }

    @Override
    public void setHotbar(@Nullable List<Integer> tiles) {
        if (tiles != null) {
            if (tiles.size() > MAX_SLOTS) {
                throw new RefusedException("a hotbar has " + MAX_SLOTS + " slots at most, not " + tiles.size() + ".");
            }
            if (tiles.contains(Palette.EMPTY)) {
                throw new RefusedException("a hotbar cannot hold \"empty\". Leave that slot out.");
            }
            tiles.forEach(tile -> RegionRealm.requireTile(region.tenure().catalog, tile));
        }
        send(new Order.Equip(tiles == null ? null : List.copyOf(tiles)));
    }

    @Override
    public void teleport(TilePos to) {
        send(new Order.Send(Objects.requireNonNull(to)));
    }

    private void send(Order order) {
        guest.requireCalled();
        if (!guest.orders.take(region.tenure().tick, weight)) {
            throw new RefusedException("the mod is sending players too much. Tell them less often.");
        }
        way.accept(order);
    }

    private static String checked(String text) {
        if (!isShort(text)) {
            throw new RefusedException(
                    "a text for players can have " + Plurals.of(MAX_TEXT_LENGTH, "character") + " at most.");
        }
        return text;
    }

    private static boolean isShort(String text) {
        return text.codePointCount(0, text.length()) <= MAX_TEXT_LENGTH;
    }
}
