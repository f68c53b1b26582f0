package org.evertile.server.internal.relay;

import org.evertile.server.internal.mail.RegionPos;

/**
 * What a node asks of its cluster: who has which region, and a way to the other nodes. No method blocks. A node is known
 * by a positive number that no other start of a node in this world has had.
 */
public interface Cluster {
    /** The most that {@link #send} is given at once. */
    int MAX_PARCEL_BYTES = 200_000;

    /** What a node hears from its cluster, on any thread. */
    interface Listener {
        /** Comes for every other node that is up, or comes up. */
        void joined(int node);

        /** The node has stopped, died or been shut out, for good. */
        void gone(int node);

        /** This node has the region now. The epoch is stored, so no earlier owner can commit any more. */
        void granted(RegionPos region, long epoch);

        /** The region is wanted elsewhere. The node winds it up, and then calls {@link #release}. */
        void recalled(RegionPos region, long epoch);

        /** An answer to {@link #locate}. It may be out of date, but the owner has heard {@link #granted} before. */
        void located(RegionPos region, int node, long epoch);

        void received(byte[] parcel);
    }

    int self();

    /** Has the region granted to some node, unless one has it, and asks which. The question or its answer may be lost. */
    void locate(RegionPos region);

    /** Ends a grant, because it was recalled or the region is idle. */
    void release(RegionPos region, long epoch);

    /** A parcel may be lost, repeated or overtaken. */
    void send(int node, byte[] parcel);
}
