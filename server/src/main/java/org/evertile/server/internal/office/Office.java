package org.evertile.server.internal.office;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.account.PasswordTries;
import org.evertile.server.internal.account.Registrar;
import org.evertile.server.internal.command.Call;
import org.evertile.server.internal.command.Command;
import org.evertile.server.internal.command.Commands;
import org.evertile.server.internal.desk.Desk;
import org.evertile.server.internal.mail.Intent;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToOffice;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.mod.Mods;
import org.evertile.server.internal.roster.Online;
import org.evertile.server.internal.roster.Presence;
import org.evertile.server.internal.rules.Allowance;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Sanctions;
import org.evertile.server.internal.rules.Throttle;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.internal.store.Role;
import org.evertile.world.internal.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes players' passwords and commands on the tick's thread, and has whatever could block done elsewhere. Hashes, players'
 * commands, moderators' commands and the history each have a lane, so that a flood of one kind does not hold up the others.
 */
public final class Office {
    /** One for each lane, and one for housekeeping. */
    public static final int THREADS = 5;

    private static final Logger LOG = LoggerFactory.getLogger(Office.class);
    private static final String TOO_MANY_TRIES = "Too many tries with a password. Wait a minute.";

    /** How a request that came to nothing is answered. {@code failed} tells the server's fault from the player's. */
    private interface Complaint {
        void tell(String text, boolean failed);
    }

    private final Online online;
    private final Post post;
    private final PasswordTries tries = new PasswordTries();
    private final Registrar registrar;
    private final Commands commands;
    private final Housekeeping housekeeping;
    private final Lane hashes;
    private final Lane store;
    private final Lane moderation;
    private final Lane history;
    /** Some commands cost a sync, and a whisper costs its listener. */
    private final Throttle commandsByAddress = new Throttle(new Allowance.Rate(40, 5, 1));

    private final Queue<ToOffice> inbox = new ArrayDeque<>();

    /** {@code post} takes the answers, from any thread. */
    public Office(Settings settings, OpenWorld world, Online online, Desk desk, Executor threads, Post post) {
        this.online = online;
        this.post = post;
        registrar = new Registrar(world.store().accounts(), settings.accounts(), tries, post);
        commands = new Commands(settings, world.spawn(settings.claims()), world.store(), online, desk);
        housekeeping = new Housekeeping(settings, world.store(), desk, threads);
        hashes = new Lane(threads, 128);
        store = new Lane(threads, 256);
        moderation = new Lane(threads, 64);
        history = new Lane(threads, 16);
    }

    public void redefine(Mods mods) {
        commands.redefine(mods);
    }

    public void deliver(ToOffice request) {
        inbox.add(request);
    }

    public void step(long tick, long nowMillis) {
        for (ToOffice request = inbox.poll(); request != null; request = inbox.poll()) {
            Presence player = request instanceof ToOffice.Direct direct
                    ? online.named(direct.name())
                    : online.at(((ToOffice.FromPlayer) request).seat());
            if (request instanceof ToOffice.SignIn signIn) {
                signIn(signIn, tick, nowMillis);
            } else if (player != null) {
                serve(player, request, tick, nowMillis);
            }
        }
        housekeeping.step(tick, nowMillis);
    }

    private void signIn(ToOffice.SignIn request, long tick, long nowMillis) {
        if (!tries.allow(request.address(), request.name(), tick)) {
            post.dismiss(request.seat(), GoodbyeReason.TOO_MANY_TRIES, TOO_MANY_TRIES);
            return;
        }
        Complaint complaint = (text, failed) -> {
            if (failed) {
                tries.forgive(request.address(), request.name());
            }
            post.dismiss(request.seat(), failed ? GoodbyeReason.FAILED : GoodbyeReason.WRONG_PASSWORD, text);
        };
        enqueue(hashes, () -> registrar.signIn(request, nowMillis), complaint);
    }

    private void serve(Presence player, ToOffice request, long tick, long nowMillis) {
        Complaint inChat = (text, failed) -> post.tell(player.seat(), text);
        if (request instanceof ToOffice.Manage manage) {
            manage(player, manage.request(), tick, nowMillis);
        } else if (request instanceof ToOffice.Direct direct) {
            post.send(
                    player.seat().gateway(), new ToGateway.Direct(player.seat().session(), direct.order()));
        } else if (request instanceof ToOffice.Say say) {
            passToMods(player, say.line(), nowMillis);
        } else if (request instanceof ToOffice.Command typed) {
            guard(() -> obey(player, typed, tick, nowMillis, inChat), inChat);
        } else if (request instanceof ToOffice.Complete complete) {
            guard(
                    () -> post.answer(
                            player.seat(),
                            new ServerMessage.Completions(
                                    complete.line(),
                                    commands.complete(
                                            complete.line(), player.account().role()))),
                    inChat);
        }
    }

    /** A mod might pass on what it hears, so it hears nothing from one who is muted. */
    private void passToMods(Presence player, String line, long nowMillis) {
        String muted = Sanctions.muteOn(player.account(), nowMillis);
        if (muted != null) {
            post.tell(player.seat(), muted);
        } else {
            post.send(
                    player.seat().gateway(), new ToGateway.Intend(player.seat().session(), new Intent.Say(line)));
        }
    }

    private void manage(Presence player, ClientMessage request, long tick, long nowMillis) {
        Complaint complaint = (text, failed) -> post.answer(player.seat(), new ServerMessage.Outcome(false, text));
        if (request instanceof ClientMessage.LogOut logOut) {
            enqueue(store, () -> registrar.logOut(player, logOut), complaint);
        } else if (!tries.allow(player.address(), player.name(), tick)) {
            complaint.tell(TOO_MANY_TRIES, false);
        } else if (request instanceof ClientMessage.SetPassword change) {
            enqueue(
                    hashes,
                    () -> post.answer(
                            player.seat(), new ServerMessage.Outcome(true, registrar.setPassword(player, change))),
                    complaint);
        } else if (request instanceof ClientMessage.DeleteAccount delete) {
            enqueue(hashes, () -> registrar.delete(player, delete, nowMillis), complaint);
        }
    }

    private void obey(Presence player, ToOffice.Command typed, long tick, long nowMillis, Complaint complaint) {
        boolean moderates = player.account().role().atLeast(Role.MODERATOR);
        if (!moderates && !commandsByAddress.take(player.address(), tick)) {
            throw new RefusedException("Too many commands from your address. Wait a moment.");
        }
        Command command = commands.find(typed.line(), player.account().role());
        Runnable job = () -> command.action().accept(new Call(player, typed, command, nowMillis, post));
        switch (command.pace()) {
            case AT_ONCE -> job.run();
            case STORE -> enqueue(moderates ? moderation : store, job, complaint);
            case HISTORY -> enqueue(history, job, complaint);
        }
    }

    private void enqueue(Lane lane, Runnable job, Complaint complaint) {
        Runnable jobAndNews = () -> {
            job.run();
            post.send(new ToStorage.Refresh());
        };
        guard(() -> lane.execute(() -> guard(jobAndNews, complaint)), complaint);
    }

    /** Nothing that a player types may stop the server: no job here leaves the world half changed. */
    private static void guard(Runnable job, Complaint complaint) {
        try {
            job.run();
        } catch (RefusedException e) {
            complaint.tell(String.valueOf(e.getMessage()), false);
        } catch (RejectedExecutionException e) {
            complaint.tell("The server is busy. Try again in a moment.", true);
        } catch (StoreException e) {
            LOG.debug("A player's request failed: {}", e.getMessage());
            complaint.tell(
                    e.isDamage()
                            ? "Some of what is stored is damaged, so that cannot be done."
                            : "The server cannot save just now. Try again soon.",
                    true);
        } catch (RuntimeException e) {
            LOG.error("A player's request has hit a bug.", e);
            complaint.tell("The server failed to handle that.", true);
        }
    }
}
