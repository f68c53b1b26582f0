package org.evertile.server.internal.mail;

import org.evertile.server.internal.catalog.Catalog;

/** The tile definitions have changed. It reaches every region and gateway before any tile that needs it. */
public record Redefine(Catalog catalog) implements ToRegion, ToGateway, Homebound {}
