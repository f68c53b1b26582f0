package org.evertile.server.internal.simulation;

import org.evertile.server.internal.relay.Relay;
import org.evertile.server.internal.rules.Rules;

/** A node of a simulated cluster, and what befalls it from its start to its end. */
final class Machine {
    /** As a real node allows, for its players to leave and then for its regions to. */
    private static final int STOP_TICKS = 6 * Rules.TICKS_PER_SECOND;

    private static final long NEVER = Long.MAX_VALUE;

    private enum State {
        UP,
        PAUSED,
        CUT_OFF,
        SENDING_PLAYERS_AWAY,
        RELEASING_REGIONS,
        /** It plays on, not yet knowing that it has been replaced. */
        REPLACED,
        ENDED
    }

    final Server server;
    private final Network network;
    private final Network.Port port;
    private final Fate fate;
    private State state = State.UP;
    private long stateEndsTick = NEVER;
    private long burialTick = NEVER;

    Machine(Server.Setup setup, Disk disk, Network network, Fate fate) {
        this.network = network;
        this.fate = fate;
        port = network.join();
        server = new Server(setup, disk, fate, new Relay.Membership(port, port.inbox, setup.codec()));
    }

    void kill() {
        fate.count(Event.NODE_KILLED);
        end();
    }

    void stop() {
        fate.count(Event.NODE_STOPPED);
        server.stop();
        enter(State.SENDING_PLAYERS_AWAY, STOP_TICKS);
    }

    /** As by SIGSTOP. What is sent to it waits. */
    void pause() {
        port.takesRegions = false;
        fallSilent(State.PAUSED);
    }

    /** It keeps its players and the store, but loses the other nodes. */
    void cutOff() {
        port.isCutOff = true;
        fallSilent(State.CUT_OFF);
    }

    void tick() {
        if (fate.now >= burialTick) {
            burialTick = NEVER;
            network.bury(port);
        }
        if (fate.now >= stateEndsTick || isDoneEarly()) {
            goOn();
        }
        if (state != State.PAUSED && state != State.ENDED) {
            server.tick();
        }
        if (state != State.ENDED && server.engine.isSuperseded()) {
            Invariant.FENCES_HOLD.require(!isMember(), () -> server + " was fenced out of a region that it has");
            fate.count(Event.COMMIT_FENCED);
            end();
        }
    }

    boolean isUp() {
        return state == State.UP;
    }

    boolean isMember() {
        return network.isMember(port);
    }

    boolean hasEnded() {
        return state == State.ENDED;
    }

    /** Whether a load balancer may still send someone to it. */
    boolean isReachable() {
        return state != State.ENDED && state != State.PAUSED;
    }

    private void fallSilent(State how) {
        int ticks = fate.between(5, 120);
        enter(how, ticks);
        if (fate.chance(0.7)) {
            burialTick = fate.now + fate.between(1, ticks);
        }
    }

    private boolean isDoneEarly() {
        return switch (state) {
            case SENDING_PLAYERS_AWAY -> server.engine.status().players() == 0;
            case RELEASING_REGIONS -> network.regionsOf(port).isEmpty();
            default -> false;
        };
    }

    private void goOn() {
        if (state == State.SENDING_PLAYERS_AWAY) {
            port.takesRegions = false;
            network.regionsOf(port).forEach(network::recall);
            enter(State.RELEASING_REGIONS, STOP_TICKS);
        } else if (state == State.RELEASING_REGIONS || state == State.REPLACED) {
            end();
        } else if (isMember()) {
            fate.count(Event.NODE_BACK_IN_TIME);
            port.isCutOff = false;
            port.takesRegions = true;
            state = State.UP;
            stateEndsTick = NEVER;
        } else {
            fate.count(state == State.PAUSED ? Event.NODE_BACK_TOO_LATE : Event.NODE_CUT_OFF_FOR_GOOD);
            enter(State.REPLACED, fate.between(1, 60));
        }
    }

    private void end() {
        enter(State.ENDED, 0);
        stateEndsTick = NEVER;
        port.isCutOff = true;
        if (isMember()) {
            burialTick = fate.now + fate.between(1, 60);
        }
    }

    private void enter(State next, int ticks) {
        fate.trace(server, next, "");
        state = next;
        stateEndsTick = fate.now + ticks;
    }
}
