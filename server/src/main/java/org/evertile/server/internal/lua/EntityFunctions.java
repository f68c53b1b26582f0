package org.evertile.server.internal.lua;

import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.evertile.server.internal.mod.EntityHandle;
import org.evertile.server.internal.mod.Paths;
import org.evertile.server.internal.mod.Realm;
import org.evertile.world.coordinates.TilePos;

/** What entities.lua asks of Java. A function that is given the id of an entity that is not here returns nothing. */
record EntityFunctions(Realm realm, Tasks tasks) implements Functions {
    @Override
    public Map<String, ToIntFunction<Stack>> all() {
        return Map.of(
                "spawn",
                        stack -> stack.push(realm.spawn(stack.text(1), stack.tile(2), stack.text(4), stack.copy(5))
                                .id()),
                "describeEntity", stack -> ifHere(stack, entity -> describe(entity, stack)),
                "entityData", stack -> ifHere(stack, entity -> stack.push(entity.data())),
                "setEntityData", stack -> ifHere(stack, Functions.doing(entity -> entity.setData(stack.copy(2)))),
                "teleportEntity", stack -> ifHere(stack, Functions.doing(entity -> entity.teleport(stack.tile(2)))),
                "remove", stack -> ifHere(stack, Functions.doing(this::remove)),
                "walk", stack -> ifHere(stack, entity -> walk(entity, stack)),
                "entitiesIn", this::entitiesIn,
                "path", this::path);
    }

    private int ifHere(Stack stack, ToIntFunction<EntityHandle> function) {
        EntityHandle entity = realm.entity(stack.whole(1));
        return entity == null ? 0 : function.applyAsInt(entity);
    }

    private static int describe(EntityHandle entity, Stack stack) {
        TilePos at = entity.position().tile();
        return stack.push(at.x(), at.y(), entity.name());
    }

    private void remove(EntityHandle entity) {
        entity.remove();
        tasks.current().pace().noteRemoval(entity.id());
    }

    private int entitiesIn(Stack stack) {
        return stack.push(realm.entitiesIn(stack.lastArea()).stream()
                .map(entity -> List.of(entity.id(), entity.kind()))
                .toList());
    }

    /** Each tile's x and y, false if there is no way, and nothing if it must wait. */
    private int path(Stack stack) {
        if (!tasks.orWait(realm.need(Paths.searchArea(stack.tile(1), stack.tile(3))))) {
            return 0;
        }
        List<TilePos> way = realm.path(stack.tile(1), stack.tile(3));
        return stack.push(
                way == null
                        ? false
                        : way.stream().map(at -> List.of(at.x(), at.y())).toList());
    }

    /** Whether it has set out, and nothing if it must wait for land. */
    private int walk(EntityHandle entity, Stack stack) {
        TilePos from = entity.position().tile();
        if (!tasks.orWait(realm.need(Paths.searchArea(from, stack.tile(2))))) {
            return 0;
        }
        List<TilePos> way = realm.path(from, stack.tile(2));
        entity.walk(way == null ? List.of() : way);
        Pace pace = tasks.current().pace();
        tasks.waitFor(resume -> whenStanding(entity, pace, resume));
        return stack.push(way != null);
    }

    private static void whenStanding(EntityHandle entity, Pace pace, Runnable resume) {
        pace.after(1, () -> {
            if (entity.isHere() && entity.isWalking()) {
                whenStanding(entity, pace, resume);
            } else {
                resume.run();
            }
        });
    }
}
