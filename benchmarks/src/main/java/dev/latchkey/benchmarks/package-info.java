/** Latchkey beside its peers. docs/performance.md describes the method. */
@NullMarked
package dev.latchkey.benchmarks;

import org.jspecify.annotations.NullMarked;
