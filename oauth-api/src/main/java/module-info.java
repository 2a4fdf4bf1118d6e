/** The values that apps read and the SPIs that plugins implement. */
module dev.latchkey.api {
  requires transitive org.jspecify;

  exports dev.latchkey.api;
  exports dev.latchkey.spi;
}
