package dev.latchkey.internal.base;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import java.io.IOException;

/** Binds JSON to an app's own types. Loaded only when one is used. */
public final class JsonBinding {
  // Registers what the app has on its path, such as the module for java.time.
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .findAndRegisterModules()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private JsonBinding() {}

  public static <T> T convert(Object tree, Class<T> type) {
    try {
      return MAPPER.convertValue(tree, type);
    } catch (IllegalArgumentException e) {
      if (e.getCause() instanceof InvalidDefinitionException definition) {
        throw Failures.config(
            "Jackson cannot create a " + type.getName() + ": " + definition.getOriginalMessage());
      }
      // Any other message of Jackson's quotes the data, so only the place is passed on.
      String place =
          e.getCause() instanceof JsonMappingException mapping && !mapping.getPath().isEmpty()
              ? " at " + Failures.quote(mapping.getPathReference())
              : "";
      throw Failures.reply(
          "The reply does not fit " + type.getName() + place + ". Compare the type with data().");
    }
  }

  static void write(JsonGenerator out, Object value) throws IOException {
    MAPPER.writeValue(out, value);
  }
}
