package org.evertile.world.internal.store;

import java.util.List;

/** The accounts and claims that changed after some revision, as they are at this one. */
public record Changes(long revision, List<Account> accounts, List<Long> deletedAccounts, List<ChunkClaims> claims) {}
