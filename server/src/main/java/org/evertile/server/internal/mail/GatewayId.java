package org.evertile.server.internal.mail;

/** The address of a gateway. */
public record GatewayId(int index) implements Watcher {}
