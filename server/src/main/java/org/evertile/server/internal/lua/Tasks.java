package org.evertile.server.internal.lua;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Consumer;
import org.evertile.server.internal.mod.ModFailure;
import org.evertile.server.internal.mod.Realm;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Rules;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs one state's coroutines, each a turn at a time. A host function that cannot answer yet says what to wait for, and
 * the coroutine yields. Whatever fails throws a {@link ModFailure}.
 */
final class Tasks {
    private static final Logger LOG = LoggerFactory.getLogger(Tasks.class);
    private static final Duration TURN = Duration.ofSeconds(1).dividedBy(Rules.TICKS_PER_SECOND);
    private static final int MAX_ERRANDS = 64;

    private final Realm realm;
    private final Probation probation;
    private final Pace usualPace;
    private final Queue<Runnable> errands = new ArrayDeque<>();
    private @Nullable Sandbox sandbox;
    private @Nullable Task current;
    private boolean mayWait;
    private Consumer<Runnable> wait;

    Tasks(Realm realm, Probation probation) {
        this.realm = realm;
        this.probation = probation;
        usualPace = realm::after;
        wait = realm::whenReady;
    }

    /** The sandbox is made second, since its host functions need this. */
    void runIn(Sandbox state) {
        sandbox = state;
    }

    /**
     * A coroutine that will call one of the modules' entries.
     *
     * @param function the file and line of the script's function, which answers for it
     */
    Task create(String function, String entry, @Nullable Object... arguments) {
        if (isClosed()) {
            throw ModFailure.stop(function + ": its state was stopped");
        }
        return new Task(function, Objects.requireNonNull(sandbox).enter(entry, function, TURN, arguments));
    }

    long restOf(String function) {
        return probation.ticksLeft(function, realm.tick());
    }

    boolean isClosed() {
        return sandbox == null || sandbox.isClosed();
    }

    /** Whether the present turn can end in a wait. */
    boolean mayWait() {
        return mayWait;
    }

    Task current() {
        return Objects.requireNonNull(current);
    }

    /** Says how the current task is to be woken, should it now yield. */
    void waitFor(Consumer<Runnable> waker) {
        wait = waker;
    }

    /** Passes on whether something is at hand, and if it is not, has the current task wait for it. */
    boolean orWait(boolean isAtHand) {
        if (!isAtHand) {
            waitFor(realm::whenReady);
        }
        return isAtHand;
    }

    /** For what may call into the state, which must not happen while a host function is on its stack. */
    void afterThisTurn(Runnable errand) {
        if (errands.size() == MAX_ERRANDS) {
            throw new RefusedException(
                    "a script that cannot wait can begin %s updates. Make the rest in after(0, function)."
                            .formatted(MAX_ERRANDS));
        }
        errands.add(errand);
    }

    final class Task {
        private final String function;
        private final Sandbox.Script script;
        private Pace pace = usualPace;

        private Task(String function, Sandbox.Script script) {
            this.function = function;
            this.script = script;
        }

        String function() {
            return function;
        }

        Pace pace() {
            return pace;
        }

        boolean hasEnded() {
            return script.hasEnded();
        }

        /** Runs it until it ends or first waits. */
        void start() {
            start(usualPace);
        }

        void start(Pace own) {
            pace = own;
            resume();
        }

        /** Runs it to its end, and returns its text. It is told that it cannot wait. */
        String hurry() {
            Outcome outcome = turn(false);
            settle(outcome);
            return ((Outcome.Returned) outcome).text();
        }

        void drop() {
            script.abandon();
        }

        private void resume() {
            if (hasEnded() || pace.isOver()) {
                drop();
                return;
            }
            Outcome outcome = turn(true);
            if (outcome instanceof Outcome.Waiting) {
                outcome = park(outcome);
            }
            settle(outcome);
        }

        /** A region keeps only so many waiting. */
        private Outcome park(Outcome waiting) {
            try {
                wait.accept(this::resume);
                return waiting;
            } catch (RefusedException refused) {
                drop();
                return new Outcome.Failed(function + ": " + refused.getMessage());
            }
        }

        private Outcome turn(boolean canWait) {
            current = this;
            mayWait = canWait;
            try {
                return mayWait ? script.runFor(TURN) : script.runWithoutWaiting();
            } catch (RuntimeException fault) {
                LOG.error("A call from {} failed.", function, fault);
                throw stop(function + ": stopped: the server failed in one of its calls");
            } finally {
                current = null;
            }
        }

        private void settle(Outcome outcome) {
            var due = new ArrayDeque<>(errands);
            errands.clear();
            while (!isClosed() && !due.isEmpty()) {
                due.remove().run();
            }
            if (outcome instanceof Outcome.Failed failed) {
                throw isClosed() ? stop(failed.message()) : ModFailure.error(failed.message());
            }
        }

        private ModFailure stop(String message) {
            long seconds = probation.noteStop(function, realm.tick()) / Rules.TICKS_PER_SECOND;
            return ModFailure.stop(
                    seconds == 0
                            ? message
                            : "%s. The function at %s is skipped for %s s.".formatted(message, function, seconds));
        }
    }
}
