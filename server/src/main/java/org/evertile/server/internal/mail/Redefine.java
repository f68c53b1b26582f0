package org.evertile.server.internal.mail;

import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.mod.Mods;

/** The tile definitions or the mods have changed. It reaches every region and gateway before any tile that needs it. */
public record Redefine(Catalog catalog, Mods mods) implements ToRegion, ToGateway, Homebound {}
