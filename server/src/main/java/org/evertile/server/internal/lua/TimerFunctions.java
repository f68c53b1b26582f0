package org.evertile.server.internal.lua;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.ToIntFunction;
import org.evertile.server.internal.mod.ModFailure;
import org.evertile.server.internal.mod.Realm;
import org.evertile.world.coordinates.Area;
import org.jspecify.annotations.Nullable;

/** What timers.lua asks of Java. The first two arguments for a timer or a watch are its number and its function. */
final class TimerFunctions implements Functions {
    private static final long NANOS_FOR_CHANGES = Duration.ofMillis(10).toNanos();
    private static final int MAX_UNHEARD_CHANGES = 256 * 1024;

    private final Realm realm;
    private final Tasks tasks;
    private final Map<Long, Realm.Ongoing> ongoing = new HashMap<>();

    TimerFunctions(Realm realm, Tasks tasks) {
        this.realm = realm;
        this.tasks = tasks;
    }

    @Override
    public Map<String, ToIntFunction<Stack>> all() {
        return Map.of(
                "after", Functions.doing(stack -> after(stack.whole(1), stack.text(2), stack.whole(3))),
                "every", Functions.doing(stack -> new Beat(stack.whole(1), stack.text(2)).start(stack.whole(3))),
                "watch", Functions.doing(stack -> new Watch(stack.whole(1), stack.text(2)).start(stack.lastArea())),
                "cancel", Functions.doing(stack -> cancel(stack.whole(1))),
                "sleep", Functions.doing(stack -> sleep(stack.whole(1))));
    }

    private void after(long id, String function, long ticks) {
        ongoing.put(id, realm.after(ticks, () -> {
            long rest = tasks.restOf(function);
            if (rest > 0) {
                after(id, function, rest);
            } else {
                ongoing.remove(id);
                tasks.create(function, "ring", id).start();
            }
        }));
    }

    private void cancel(long id) {
        Realm.Ongoing cancelled = ongoing.remove(id);
        if (cancelled != null) {
            cancelled.cancel();
        }
    }

    private void sleep(long ticks) {
        Pace pace = tasks.current().pace();
        tasks.waitFor(resume -> pace.after(ticks, resume));
    }

    private final class Beat {
        private final long id;
        private final String function;
        private Tasks.@Nullable Task last;

        Beat(long id, String function) {
            this.id = id;
            this.function = function;
        }

        void start(long ticks) {
            ongoing.put(id, realm.every(ticks, this::strike));
        }

        private void strike() {
            if ((last == null || last.hasEnded()) && tasks.restOf(function) == 0) {
                last = tasks.create(function, "ring", id);
                last.start();
            }
        }
    }

    /** A fill can change more tiles than a script can hear of in one tick, so they queue. */
    private final class Watch {
        private final long id;
        private final String function;
        private final Queue<Realm.Change> unheard = new ArrayDeque<>();

        Watch(long id, String function) {
            this.id = id;
            this.function = function;
        }

        void start(Area area) {
            ongoing.put(id, realm.watch(area, this::hear));
        }

        private void hear(List<Realm.Change> changes) {
            if (unheard.size() > MAX_UNHEARD_CHANGES) {
                throw ModFailure.stop(
                        "%s: stopped: the watch is over %s changes behind".formatted(function, MAX_UNHEARD_CHANGES));
            }
            boolean wasIdle = unheard.isEmpty();
            unheard.addAll(changes);
            if (wasIdle) {
                tellSome();
            }
        }

        private void tellSome() {
            long start = System.nanoTime();
            try {
                while (!unheard.isEmpty() && !tasks.isClosed() && System.nanoTime() - start < NANOS_FOR_CHANGES) {
                    tell(unheard.remove());
                }
            } finally {
                if (!unheard.isEmpty() && !tasks.isClosed()) {
                    realm.after(1, this::tellSome);
                }
            }
        }

        private void tell(Realm.Change change) {
            if (ongoing.containsKey(id) && tasks.restOf(function) == 0) {
                tasks.create(
                                function,
                                "changed",
                                id,
                                change.x(),
                                change.y(),
                                change.layer(),
                                change.after(),
                                change.before())
                        .start();
            }
        }
    }
}
