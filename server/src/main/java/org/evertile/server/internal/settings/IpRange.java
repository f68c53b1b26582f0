package org.evertile.server.internal.settings;

import io.netty.util.NetUtil;
import java.math.BigInteger;
import java.net.InetAddress;

/** The addresses whose first bits are those of the network. No IPv4 range holds an IPv6 address, or the reverse. */
public record IpRange(InetAddress network, int prefixBits) {
    public IpRange {
        if (prefixBits < 0 || prefixBits > bitsOf(network)) {
            throw new IllegalArgumentException(network + " has no prefix of " + prefixBits + " bits.");
        }
    }

    public boolean contains(InetAddress address) {
        return bitsOf(address) == bitsOf(network) && prefixOf(address).equals(prefixOf(network));
    }

    static int bitsOf(InetAddress address) {
        return address.getAddress().length * Byte.SIZE;
    }

    private BigInteger prefixOf(InetAddress address) {
        return new BigInteger(1, address.getAddress()).shiftRight(bitsOf(address) - prefixBits);
    }

    /** As a setting is written: "10.0.0.0/8", or one address alone. */
    @Override
    public String toString() {
        return NetUtil.toAddressString(network) + (prefixBits == bitsOf(network) ? "" : "/" + prefixBits);
    }
}
