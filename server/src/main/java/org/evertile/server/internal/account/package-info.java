/** Passwords, and the changes that can be made to an account, whoever asks for them. */
@NullMarked
package org.evertile.server.internal.account;

import org.jspecify.annotations.NullMarked;
