/** Finds providers and mappers, and holds the generic ones. */
@NullMarked
package dev.latchkey.internal.plugin;

import org.jspecify.annotations.NullMarked;
