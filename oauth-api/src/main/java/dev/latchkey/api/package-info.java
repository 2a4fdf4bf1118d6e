/** Immutable values shared by apps, plugins and the core. */
@NullMarked
package dev.latchkey.api;

import org.jspecify.annotations.NullMarked;
