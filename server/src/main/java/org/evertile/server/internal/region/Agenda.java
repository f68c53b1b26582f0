package org.evertile.server.internal.region;

import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.evertile.server.internal.mod.Realm;
import org.jspecify.annotations.Nullable;

/** What scripts do that no player waits for: timers, watches, thoughts and tasks that have waited. The oldest goes first. */
final class Agenda {

    private final Tenure tenure;
    private final Budget budget;
    private final NavigableSet<Task> tasks =
            new TreeSet<>(Comparator.<Task>comparingLong(task -> task.due).thenComparingLong(task -> task.serial));
    private long serials;

    private final class Task implements Realm.Ongoing {
        final @Nullable Guest guest;
        final long period;
        final BooleanSupplier condition;
        final Runnable work;
        long due;
        long serial;
        boolean isOver;

        /** False for a task that only waits for what it needs. */
        boolean isTimer = true;

        Task(@Nullable Guest guest, long period, BooleanSupplier condition, Runnable work) {
            this.guest = guest;
            this.period = period;
            this.condition = condition;
            this.work = work;
        }

        @Override
        public void cancel() {
            if (!isOver) {
                isOver = true;
                tasks.remove(this);
                if (guest != null) {
                    guest.tasks--;
                }
            }
        }
    }

    Agenda(Tenure tenure) {
        this.tenure = tenure;
        this.budget = new Budget(tenure);
    }

    /** Work of the region's own that calls scripts, in this tick if there is time. */
    void soon(Runnable work) {
        schedule(new Task(null, 0, () -> true, work), 0);
    }

    Realm.Ongoing after(Guest guest, long ticks, Runnable work) {
        return add(new Task(guest, 0, () -> true, work), ticks);
    }

    Realm.Ongoing every(Guest guest, long ticks, Runnable work) {
        return add(new Task(guest, Math.max(1, ticks), () -> true, work), ticks);
    }

    /** Once, in the first later tick in which the condition holds. */
    void when(Guest guest, BooleanSupplier condition, Runnable work) {
        var task = new Task(guest, 0, condition, work);
        task.isTimer = false;
        add(task, 1);
    }

    /** In each later tick in which the condition holds. */
    Realm.Ongoing whenever(Guest guest, BooleanSupplier condition, Runnable work) {
        return add(new Task(guest, 1, condition, work), 1);
    }

    void run() {
        while (!tasks.isEmpty() && tasks.first().due <= tenure.tick && !budget.isSpent()) {
            Task task = Objects.requireNonNull(tasks.pollFirst());
            budget.charge(() -> attempt(task));
        }
    }

    void dropTimers(Guest guest) {
        tasks.stream()
                .filter(task -> task.guest == guest && task.isTimer)
                .toList()
                .forEach(Task::cancel);
    }

    void drop(Guest guest) {
        tasks.removeIf(task -> task.guest == guest);
    }

    boolean isEmpty() {
        return tasks.isEmpty();
    }

    private void attempt(Task task) {
        if ((tenure.isDraining && task.guest != null) || !task.condition.getAsBoolean()) {
            schedule(task, 1);
            return;
        }
        // Before the work, which may cancel the task or end its script.
        if (task.period > 0) {
            schedule(task, task.period);
        } else {
            task.cancel();
        }
        if (task.guest == null) {
            task.work.run();
        } else {
            task.guest.call(task.work);
        }
    }

    private Task add(Task task, long ticks) {
        Guest guest = Objects.requireNonNull(task.guest);
        guest.countTask();
        schedule(task, Math.max(1, ticks));
        if (guest.isRetired && task.isTimer) {
            task.cancel();
        }
        return task;
    }

    private void schedule(Task task, long ticks) {
        task.due = tenure.tick + Math.min(ticks, Long.MAX_VALUE - tenure.tick);
        task.serial = ++serials;
        tasks.add(task);
    }
}
