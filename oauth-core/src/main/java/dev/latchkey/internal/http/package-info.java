/** The one way out to the network, and the formats that travel on it. */
@NullMarked
package dev.latchkey.internal.http;

import org.jspecify.annotations.NullMarked;
