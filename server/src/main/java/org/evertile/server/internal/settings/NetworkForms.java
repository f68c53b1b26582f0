package org.evertile.server.internal.settings;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.Locale;

/** The forms of values that name places on a network. None looks a name up. */
final class NetworkForms {
    private NetworkForms() {}

    static String address(Object value) throws WrongValueException {
        String text = Forms.text(value).strip();
        boolean hostName = text.matches("\\w[\\w.-]*") && !text.matches("[\\d.]+");
        if (hostName || NetUtil.isValidIpV4Address(text) || NetUtil.isValidIpV6Address(text)) {
            return text;
        }
        throw WrongValueException.expected("an address without a port, such as \"127.0.0.1\" or \"0.0.0.0\"", text);
    }

    static String hostAndPort(Object value) throws WrongValueException {
        String text = Forms.text(value).strip();
        if (text.matches("(\\w[\\w.-]*|\\[[\\da-fA-F:.]+]):[1-9]\\d{0,4}")
                && Integer.parseInt(text.substring(text.lastIndexOf(':') + 1)) <= 65_535) {
            return text;
        }
        throw WrongValueException.expected("a host and a port, such as \"10.0.0.1:7402\"", text);
    }

    /** Returns it as a browser sends it: in lower case, with no closing slash and no default port. */
    static String origin(Object value) throws WrongValueException {
        String origin = Forms.text(value).strip().toLowerCase(Locale.ROOT).replaceFirst("/$", "");
        if (!origin.matches("\\*|[a-z][a-z\\d+.-]*://([\\w.-]+|\\[[\\da-f:.]+])(:\\d{1,5})?")) {
            throw WrongValueException.expected("a site without a path, such as \"https://a.example\", or \"*\"", value);
        }
        return origin.replaceFirst("^(http://.*):80$", "$1").replaceFirst("^(https://.*):443$", "$1");
    }

    static IpRange range(Object value) throws WrongValueException {
        String[] parts = Forms.text(value).strip().split("/", 2);
        InetAddress network = NetUtil.createInetAddressFromIpAddressString(parts[0]);
        if (network != null) {
            int most = IpRange.bitsOf(network);
            String bits = parts.length == 1 ? Integer.toString(most) : parts[1];
            if (bits.matches("\\d{1,3}") && Integer.parseInt(bits) <= most) {
                return new IpRange(network, Integer.parseInt(bits));
            }
        }
        throw WrongValueException.expected("an IP address or range, such as \"127.0.0.1\" or \"10.0.0.0/8\"", value);
    }
}
