package dev.latchkey.internal.config;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.google.common.base.CharMatcher;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.base.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a JSON settings file, comments and trailing commas included, keeping scalars as typed. */
final class JsonTree {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Json.MAX_DEPTH).build())
          .build();

  private final String text;
  private final JsonParser parser;
  private final NodeBudget budget = new NodeBudget();

  private JsonTree(String text, JsonParser parser) {
    this.text = text;
    this.parser = parser;
  }

  static @Nullable Object parse(String text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      return new JsonTree(text, parser).document();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private @Nullable Object document() {
    try {
      Object root = value(parser.nextToken());
      if (parser.nextToken() == null) {
        return root;
      }
    } catch (IOException e) {
      // Jackson's message quotes the text, which may be a secret.
      throw malformed();
    }
    throw malformed();
  }

  private LatchkeyException malformed() {
    JsonLocation place = parser.currentLocation();
    return Failures.config(
        "The JSON is malformed at line "
            + place.getLineNr()
            + ", column "
            + place.getColumnNr()
            + ". Look for a missing comma, straight quote or bracket there, or nesting deeper than 64 levels.");
  }

  private @Nullable Object value(@Nullable JsonToken token) throws IOException {
    budget.spend();
    if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        Section.requireNew(object, name, parser.currentLocation().getLineNr());
        object.put(name, value(parser.nextToken()));
      }
      return object;
    }
    if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> items = new ArrayList<>();
      for (JsonToken next = parser.nextToken();
          next != JsonToken.END_ARRAY;
          next = parser.nextToken()) {
        items.add(value(next));
      }
      return items;
    }
    if (token == null || token == JsonToken.VALUE_NULL) {
      return null;
    }
    return token.isNumeric() ? numberAsTyped() : parser.getText();
  }

  /** Jackson drops leading zeros, and {@code 007} is a client id. */
  private String numberAsTyped() {
    int start = (int) parser.currentTokenLocation().getCharOffset();
    int end = CharMatcher.anyOf("0123456789+-.eE").negate().indexIn(text, start);
    return text.substring(start, end < 0 ? text.length() : end);
  }
}
