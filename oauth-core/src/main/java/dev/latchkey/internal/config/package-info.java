/** Reads configuration files into the same settings that the builder fills. */
@NullMarked
package dev.latchkey.internal.config;

import org.jspecify.annotations.NullMarked;
