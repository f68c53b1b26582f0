package org.evertile.server.internal.lua;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.evertile.server.internal.mod.Audience;
import org.evertile.server.internal.mod.PlayerHandle;
import org.evertile.server.internal.mod.Realm;
import org.evertile.world.coordinates.TilePos;

/** What players.lua asks of Java. An audience is two arguments: a player's id or 0, and a name, or "" for everyone. */
record PlayerFunctions(Realm realm) implements Functions {
    @Override
    public Map<String, ToIntFunction<Stack>> all() {
        return Map.of(
                "tell",
                Functions.doing(stack -> audience(stack).tell(stack.text(3))),
                "setStatus",
                Functions.doing(stack -> audience(stack).setBanner(stack.text(3))),
                "setHotbar",
                Functions.doing(this::setHotbar),
                "teleportPlayer",
                Functions.doing(stack -> audience(stack).teleport(stack.tile(3))),
                "describePlayer",
                stack -> ifHere(stack, player -> describe(player, stack)),
                "playerData",
                stack -> ifHere(stack, player -> stack.push(player.table())),
                "setPlayerData",
                stack -> ifHere(stack, player -> setData(player, stack)),
                "playersIn",
                this::playersIn);
    }

    private Audience audience(Stack stack) {
        PlayerHandle near = stack.whole(1) == 0 ? null : realm.player(stack.whole(1));
        if (near != null) {
            return near;
        }
        String name = stack.text(2);
        return name.isEmpty() ? realm.everyone() : realm.playerCalled(name);
    }

    private void setHotbar(Stack stack) {
        List<Integer> tiles = stack.size() < 3
                ? null
                : stack.bytes(3).asCharBuffer().chars().boxed().toList();
        audience(stack).setHotbar(tiles);
    }

    private int ifHere(Stack stack, ToIntFunction<PlayerHandle> function) {
        PlayerHandle player = realm.player(stack.whole(1));
        return player == null ? 0 : function.applyAsInt(player);
    }

    private static int describe(PlayerHandle player, Stack stack) {
        TilePos at = player.position().tile();
        return stack.push(at.x(), at.y(), player.role().word());
    }

    private static int setData(PlayerHandle player, Stack stack) {
        player.setTable(stack.copy(2));
        return 0;
    }

    private int playersIn(Stack stack) {
        var found = new ArrayList<List<Object>>();
        realm.playersIn(stack.lastArea()).forEach(player -> found.add(List.of(player.id(), player.name())));
        return stack.push(found);
    }
}
