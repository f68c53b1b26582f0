package org.evertile.server.internal.mod;

/**
 * A script's answer to an event.
 *
 * @param reason for the player; may be empty
 */
public record Verdict(boolean vetoes, String reason) {
    public static final Verdict ALLOW = new Verdict(false, "");

    public static Verdict veto(String reason) {
        return new Verdict(true, reason);
    }
}
