package org.evertile.world.internal.store;

import java.util.List;

/**
 * The accounts and claims that changed after some revision, as they are at this one.
 *
 * @param namesAdded whether {@link Store#info} has gained layers or tiles
 */
public record Changes(
        long revision,
        List<Account> accounts,
        List<Long> deletedAccounts,
        List<ChunkClaims> claims,
        boolean namesAdded) {}
