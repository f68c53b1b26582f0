package org.evertile.server.internal.mail;

import java.util.Queue;
import java.util.function.Consumer;

/** Holds messages until they are carried on. It is as thread-safe as the queue that it is given. */
public final class Postbag implements Post {
    private final Queue<Consumer<Post>> letters;

    public Postbag(Queue<Consumer<Post>> letters) {
        this.letters = letters;
    }

    @Override
    public void send(RegionPos region, ToRegion message) {
        letters.add(post -> post.send(region, message));
    }

    @Override
    public void send(GatewayId gateway, ToGateway message) {
        letters.add(post -> post.send(gateway, message));
    }

    @Override
    public void send(ToRoster message) {
        letters.add(post -> post.send(message));
    }

    @Override
    public void send(ToOffice message) {
        letters.add(post -> post.send(message));
    }

    @Override
    public void send(ToStorage message) {
        letters.add(post -> post.send(message));
    }

    @Override
    public void send(ToDesk message) {
        letters.add(post -> post.send(message));
    }

    /** Carries on what is in the bag now. What other threads add meanwhile waits, so this always ends. */
    public void emptyInto(Post post) {
        for (int left = letters.size(); left > 0; left--) {
            Consumer<Post> letter = letters.poll();
            if (letter == null) {
                return;
            }
            letter.accept(post);
        }
    }
}
