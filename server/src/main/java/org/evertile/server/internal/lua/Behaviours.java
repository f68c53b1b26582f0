package org.evertile.server.internal.lua;

import java.util.HashMap;
import java.util.Map;
import org.evertile.server.internal.mod.EntityHandle;
import org.evertile.server.internal.mod.Realm;
import org.jspecify.annotations.Nullable;

/**
 * The coroutine of each entity that has a behaviour. It waits by the entity's turns to think and not by a timer, so it
 * rests while nobody is near, and does not keep its region running.
 */
final class Behaviours {
    static final int THINK_TICKS = 2;
    private static final int SWEEP_TICKS = 100;

    private final Realm realm;
    private final Tasks tasks;
    private final Map<Long, Mind> minds = new HashMap<>();
    private long nextSweepTick;

    Behaviours(Realm realm, Tasks tasks) {
        this.realm = realm;
        this.tasks = tasks;
    }

    void think(EntityHandle entity, String function) {
        sweep();
        Mind mind = minds.get(entity.id());
        if (mind != null && !mind.task.hasEnded()) {
            mind.goOn();
        } else if (tasks.restOf(function) == 0) {
            mind = new Mind(entity.id(), tasks.create(function, "behave", entity.id(), entity.kind()));
            minds.put(entity.id(), mind);
            mind.task.start(mind);
        }
    }

    private void sweep() {
        if (realm.tick() >= nextSweepTick) {
            nextSweepTick = realm.tick() + SWEEP_TICKS;
            minds.values().stream().filter(Mind::isOver).forEach(mind -> mind.task.drop());
            minds.values().removeIf(mind -> mind.task.hasEnded());
        }
    }

    private final class Mind implements Pace {
        private final long entity;
        private final Tasks.Task task;
        private @Nullable Runnable next;
        private long dueTick;
        /** One that removes its own entity has no more turns to think, and goes on as any task does. */
        private boolean outlivesEntity;

        Mind(long entity, Tasks.Task task) {
            this.entity = entity;
            this.task = task;
        }

        @Override
        public void after(long ticks, Runnable step) {
            if (outlivesEntity) {
                realm.after(ticks, step);
            } else {
                next = step;
                dueTick = realm.tick() + ticks;
            }
        }

        @Override
        public void noteRemoval(long removed) {
            outlivesEntity |= removed == entity;
        }

        @Override
        public boolean isOver() {
            return !outlivesEntity && realm.entity(entity) == null;
        }

        void goOn() {
            Runnable step = next;
            if (step != null && realm.tick() >= dueTick) {
                next = null;
                step.run();
            }
        }
    }
}
