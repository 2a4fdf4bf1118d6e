/** The built-in stores, and what the core layers on any store: versions, seals and leases. */
@NullMarked
package dev.latchkey.internal.store;

import org.jspecify.annotations.NullMarked;
