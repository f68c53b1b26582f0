package org.evertile.server.internal.engine;

import org.evertile.server.internal.desk.Desk;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.NodeGone;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToDesk;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToOffice;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.relay.Premises;
import org.evertile.server.internal.storage.Storage;

/** Puts each message where its receiver will find it. To a relay, it is the node. */
record Sorter(Regions regions, Mailboxes mailboxes, Lodge lodge, Storage storage, Desk desk) implements Premises {
    @Override
    public void send(RegionPos region, ToRegion message) {
        if (region.equals(RegionPos.ROSTER)) {
            lodge.committed();
        } else {
            regions.deliver(region, message);
        }
    }

    @Override
    public void send(GatewayId gateway, ToGateway message) {
        mailboxes.add(gateway, message);
    }

    @Override
    public void send(ToRoster message) {
        lodge.deliver(message);
    }

    @Override
    public void send(ToOffice message) {
        lodge.deliver(message);
    }

    @Override
    public void send(ToStorage message) {
        storage.deliver(message);
    }

    @Override
    public void send(ToDesk message) {
        desk.deliver(message);
    }

    @Override
    public void open(RegionPos region, long epoch) {
        if (region.equals(RegionPos.ROSTER)) {
            lodge.open(epoch);
        } else {
            regions.open(region, epoch);
        }
    }

    @Override
    public boolean isIdle(RegionPos region) {
        return !region.equals(RegionPos.ROSTER) && regions.isIdle(region);
    }

    @Override
    public boolean drain(RegionPos region) {
        return region.equals(RegionPos.ROSTER) || regions.drain(region);
    }

    @Override
    public void windUp(RegionPos region) {
        if (region.equals(RegionPos.ROSTER)) {
            lodge.windUp();
        } else {
            regions.deliver(region, new ToRegion.WindUp());
        }
    }

    @Override
    public boolean closeIfWoundUp(RegionPos region) {
        return region.equals(RegionPos.ROSTER) ? lodge.isWoundUp() : regions.closeIfWoundUp(region);
    }

    @Override
    public void announce(Lost lost) {
        if (lost.region().equals(RegionPos.ROSTER)) {
            mailboxes.forgetPlayers(lost);
        }
        regions.deliverToAll(lost);
        mailboxes.add(GatewayId.EVERY, lost);
        desk.mend(lost);
    }

    @Override
    public void announce(NodeGone gone) {
        regions.deliverToAll(gone);
        mailboxes.add(GatewayId.EVERY, gone);
        lodge.deliver(gone);
        desk.doubt();
    }
}
