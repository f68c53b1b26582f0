package org.evertile.server.internal.account;

import org.evertile.server.internal.rules.Allowance;
import org.evertile.server.internal.rules.Names;
import org.evertile.server.internal.rules.Throttle;

/** Limits guessing. A try is paid for before its hash is worked out, so that many at once gain nothing. Thread-safe. */
public final class PasswordTries {
    /** Right or wrong, each costs the server a hash. */
    private final Throttle byAddress = new Throttle(new Allowance.Rate(64, 1, 5));

    private final Throttle wrongByNameAndAddress = new Throttle(new Allowance.Rate(5, 1, 60));
    /** Higher, so that one address cannot lock an owner out. Even many cannot touch a device that has a token. */
    private final Throttle wrongByName = new Throttle(new Allowance.Rate(30, 3, 60));

    public boolean allow(String address, String name, long tick) {
        String key = Names.key(name);
        return byAddress.take(address, tick)
                && wrongByNameAndAddress.take(address + " " + key, tick)
                && wrongByName.take(key, tick);
    }

    /** For a try that was right, or was never judged. */
    public void forgive(String address, String name) {
        String key = Names.key(name);
        wrongByNameAndAddress.giveBack(address + " " + key);
        wrongByName.giveBack(key);
    }
}
