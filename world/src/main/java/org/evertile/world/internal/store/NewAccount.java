package org.evertile.world.internal.store;

/**
 * The account to make if none has this key.
 *
 * @param nameKey the name in a form that is equal for all spellings of one account
 */
@SuppressWarnings("ArrayRecordComponent") // The hash is compared in constant time, never by equals.
public record NewAccount(String nameKey, String name, byte[] tokenHash) {}
