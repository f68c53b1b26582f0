package org.evertile.world.internal.store;

import java.time.Duration;
import java.util.List;

/**
 * What the nodes of a cluster settle in the database: who belongs, who has which region, and what time it is. A node that
 * is no longer in the register can do none of it, however late it wakes. Every method blocks.
 */
public interface Nodes {
    /**
     * A node's entry into the register. The id and the origin are made anew when the register is empty.
     *
     * @param node positive, greater than all before it, and never used again
     * @param worldId equal for two nodes only if they have the very same world, and not a copy or a restored dump of it
     * @param originMillis when the cluster began, by {@link #nowMillis}
     */
    record Enrolment(int node, String worldId, long originMillis) {}

    /** A node in the register, and the time since its last heartbeat. */
    record Member(int node, String description, long silentMillis) {}

    Enrolment enrol(String description);

    /** Says whether the node is still in the register. It waits for no commit. */
    boolean beat(int node);

    /** In the order of their numbers. */
    List<Member> members();

    /**
     * Takes a node out of the register, and ends its fences. A node leaves by evicting itself.
     *
     * @return false, with nothing done, if {@code by} is not in the register
     */
    boolean evict(int by, int node);

    /**
     * Gives each region an epoch that is greater than any before it in this world, and so ends its earlier fence. Epochs
     * are handed out one after another, so their low bits differ.
     *
     * @return the fences in the order asked; none if the node is not in the register
     */
    List<Fence> claim(int node, List<Long> regions);

    /** Ends those of the fences that still hold. */
    void release(List<Fence> fences);

    /** Takes or prolongs a lease, unless another node has it. It outlasts its owner's eviction. */
    boolean acquireLease(String name, int node, Duration timeToLive);

    /** Says whether the lease was this node's. */
    boolean releaseLease(String name, int node);

    /** The database's clock, since 1970. */
    long nowMillis();
}
