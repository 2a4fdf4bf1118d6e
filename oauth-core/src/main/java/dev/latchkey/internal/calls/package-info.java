/** Calls to a provider's API. */
@NullMarked
package dev.latchkey.internal.calls;

import org.jspecify.annotations.NullMarked;
