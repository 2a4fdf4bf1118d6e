/** One client's dealings with its provider: endpoints, grants, replies and JWT checks. */
@NullMarked
package dev.latchkey.internal.provider;

import org.jspecify.annotations.NullMarked;
