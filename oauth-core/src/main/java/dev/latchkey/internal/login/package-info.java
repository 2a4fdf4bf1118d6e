/** The ways in: the browser flows, the device flow and credentials that an app already holds. */
@NullMarked
package dev.latchkey.internal.login;

import org.jspecify.annotations.NullMarked;
