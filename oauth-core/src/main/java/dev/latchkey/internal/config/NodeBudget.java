package dev.latchkey.internal.config;

import dev.latchkey.internal.base.Failures;

/** Bounds the tree that a file unfolds into, which its size alone does not: aliases multiply. */
final class NodeBudget {
  private static final int MAX_NODES = 300_000;

  private int spent;

  void spend() {
    spend(1);
  }

  void spend(int nodes) {
    spent += nodes;
    if (spent > MAX_NODES) {
      throw Failures.config(
          "The configuration unfolds into more than "
              + MAX_NODES
              + " values. Look for aliases that repeat aliases, or build clients at run time.");
    }
  }

  int spent() {
    return spent;
  }
}
