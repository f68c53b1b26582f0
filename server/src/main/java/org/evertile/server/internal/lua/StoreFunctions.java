package org.evertile.server.internal.lua;

import java.util.Map;
import java.util.function.ToIntFunction;
import org.evertile.server.internal.mod.Realm;
import org.evertile.server.internal.mod.Table;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.ChunkPos;
import org.jspecify.annotations.Nullable;

/** What stores.lua asks of Java. A chunk's table is named by the x and y of a tile, and the shared one by nothing. */
final class StoreFunctions implements Functions {
    private final Realm realm;
    private final Tasks tasks;
    private byte @Nullable [] changed;

    StoreFunctions(Realm realm, Tasks tasks) {
        this.realm = realm;
        this.tasks = tasks;
    }

    @Override
    public Map<String, ToIntFunction<Stack>> all() {
        return Map.of(
                "stored", this::read,
                "update", Functions.doing(stack -> new Update(stack.whole(1), stack.text(2), table(stack, 3)).begin()),
                "changeTo", Functions.doing(stack -> changed = stack.copy(1)));
    }

    private int read(Stack stack) {
        Table table = table(stack, 1);
        return tasks.orWait(realm.need(table)) ? stack.push(realm.read(table)) : 0;
    }

    private static Table table(Stack stack, int index) {
        return stack.size() < index ? Table.SHARED : new Table(ChunkPos.of(stack.tile(index)));
    }

    private final class Update {
        private final long id;
        private final String function;
        private final Table table;
        private Runnable wakeCaller = () -> {};

        Update(long id, String function, Table table) {
            this.id = id;
            this.function = function;
            this.table = table;
        }

        void begin() {
            tasks.afterThisTurn(this::send);
            tasks.waitFor(resume -> wakeCaller = resume);
        }

        private void send() {
            try {
                realm.update(table, this::change, this::end);
            } catch (RefusedException refused) {
                end(refused.getMessage());
            }
        }

        /** In three turns, or a large table could take so much of the function's time that nothing could shrink it. */
        private byte @Nullable [] change(byte[] bytes) {
            changed = null;
            if (!tasks.isClosed()) {
                tasks.create(function, "beginChange", id, bytes, tasks.restOf(function) > 0)
                        .hurry();
                tasks.create(function, "change", id).hurry();
                tasks.create(function, "endChange", id).hurry();
            }
            return changed;
        }

        /** Not in this tick, or a loop of updates to a table that is at hand would never run out of time. */
        private void end(@Nullable String failure) {
            if (!tasks.isClosed()) {
                realm.after(1, () -> {
                    tasks.create(function, "updated", id, failure).hurry();
                    wakeCaller.run();
                });
            }
        }
    }
}
