package org.evertile.server.internal.mail;

/** The address of one connection. A gateway never gives a session number out twice. */
public record Seat(GatewayId gateway, long session) {}
