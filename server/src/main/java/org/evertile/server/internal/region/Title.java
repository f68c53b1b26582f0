package org.evertile.server.internal.region;

import org.evertile.server.internal.mail.Shelf;

/** Which table: one mod's, on one shelf. */
record Title(Shelf shelf, String mod) {}
