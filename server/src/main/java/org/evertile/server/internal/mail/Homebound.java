package org.evertile.server.internal.mail;

/**
 * Mail that never leaves its node, such as an answer from the node's own storage. In a cluster it starts nothing: it is
 * dropped if its receiver is not there.
 */
public interface Homebound {}
