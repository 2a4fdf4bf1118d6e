package dev.latchkey.internal.config;

import dev.latchkey.api.LatchkeyException;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.base.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Reads YAML, keeping scalars as typed. It works from SnakeYAML's events, since Jackson's wrapper
 * of them reads an alias as its own name. No object is ever constructed from a tag.
 */
final class YamlTree {
  /** SnakeYAML takes time that grows with the square of a line's length. */
  private static final int MAX_LINE_LENGTH = 256 * 1024;

  /**
   * YAML allows tabs after a colon or dash, before a comment and at a line's end; SnakeYAML does
   * not.
   */
  private static final Pattern SEPARATING_TABS =
      Pattern.compile("(?m)(?<=[:,-])[ \\t]++|(?<![ \\t])[ \\t]++(?=#|$)");

  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
  private static final String QUOTE_IT =
      " If it is a value that starts with a sign such as * & ! @ or %, put it in quotes.";

  private record Anchored(@Nullable Object value, int nodes) {}

  private final Parser parser;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private final NodeBudget budget = new NodeBudget();

  private YamlTree(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(ConfigText.MAX_BYTES);
    parser = new ParserImpl(new StreamReader(text), options);
  }

  static @Nullable Object parse(String text) {
    if (text.lines().anyMatch(line -> line.length() > MAX_LINE_LENGTH)) {
      throw Failures.config(
          "The YAML has a line longer than 256 KiB. Break it up, or write the file as JSON.");
    }
    try {
      return read(text);
    } catch (LatchkeyException failure) {
      if (text.indexOf('\t') < 0) {
        throw failure;
      }
      return read(SEPARATING_TABS.matcher(text).replaceAll(" "));
    }
  }

  private static @Nullable Object read(String text) {
    // SnakeYAML's messages quote the line, which may hold a secret.
    try {
      return new YamlTree(text).document();
    } catch (MarkedYAMLException e) {
      throw Failures.config(
          "The YAML is malformed at line "
              + (e.getProblemMark().getLine() + 1)
              + ", column "
              + (e.getProblemMark().getColumn() + 1)
              + ". "
              + likelyRemedy(text));
    } catch (YAMLException | NumberFormatException e) {
      throw Failures.config(
          "The YAML holds a control character or a broken escape. Save it as plain UTF-8 text.");
    }
  }

  /** The first two come with text that was copied from a web page, and are hard to see. */
  private static String likelyRemedy(String text) {
    if (text.stripLeading().startsWith("```")) {
      return "Remove the Markdown fence (```) around it.";
    }
    return text.indexOf('\u00A0') >= 0
        ? "The file holds no-break spaces (U+00A0). Replace them with ordinary ones."
        : "Indent with spaces, not tabs, and put a space after each colon." + QUOTE_IT;
  }

  private @Nullable Object document() {
    Object root = null;
    while (!parser.checkEvent(Event.ID.StreamEnd)) {
      Event event = parser.getEvent();
      Object next = event.is(Event.ID.DocumentStart) ? node(0) : null;
      if (next != null && root != null) {
        throw Failures.config(
            "A second YAML document starts at line " + line(event) + ". Remove the --- there.");
      }
      root = next != null ? next : root;
    }
    return root;
  }

  private @Nullable Object node(int depth) {
    NodeEvent event = (NodeEvent) parser.getEvent();
    if (event instanceof AliasEvent) {
      Anchored anchored = anchors.get(event.getAnchor());
      if (anchored == null) {
        throw Failures.config(
            "The alias at line " + line(event) + " has no anchor before it." + QUOTE_IT);
      }
      budget.spend(anchored.nodes());
      return anchored.value();
    }
    if (depth > Json.MAX_DEPTH) {
      throw Failures.config(
          "The YAML at line "
              + line(event)
              + " is nested more than "
              + Json.MAX_DEPTH
              + " levels deep.");
    }
    int before = budget.spent();
    budget.spend();
    Object value =
        event instanceof ScalarEvent scalar
            ? scalar(scalar)
            : event.is(Event.ID.MappingStart) ? mapping(depth + 1) : sequence(depth + 1);
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), new Anchored(value, budget.spent() - before));
    }
    return value;
  }

  private @Nullable String scalar(ScalarEvent event) {
    boolean foreignTag = event.getTag() != null && !event.getTag().startsWith("tag:yaml.org,2002:");
    if (foreignTag
        || (event.getAnchor() != null && event.isPlain() && event.getValue().isEmpty())) {
      throw Failures.config(
          "Line " + line(event) + " has a YAML tag, or an anchor with no value." + QUOTE_IT);
    }
    budget.spend(event.getValue().length() / 256);
    return event.isPlain() && event.getTag() == null && NULLS.contains(event.getValue())
        ? null
        : event.getValue();
  }

  private List<@Nullable Object> sequence(int depth) {
    List<@Nullable Object> items = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.SequenceEnd)) {
      items.add(node(depth));
    }
    parser.getEvent();
    return items;
  }

  private Map<String, @Nullable Object> mapping(int depth) {
    Map<String, @Nullable Object> own = new LinkedHashMap<>();
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      int line = line(parser.peekEvent());
      if (!(node(depth) instanceof String key)) {
        throw Failures.config("The key at line " + line + " is not plain text. Put it in quotes.");
      }
      Section.requireNew(own, key, line);
      own.put(key, node(depth));
    }
    int line = line(parser.getEvent());
    Object merged = own.remove("<<");
    for (Object source :
        merged instanceof List<?> list ? list : merged == null ? List.of() : List.of(merged)) {
      if (!(source instanceof Map<?, ?> inherited)) {
        throw Failures.config(
            "The << before line " + line + " must name a section, like <<: *defaults.");
      }
      inherited.forEach(
          (key, value) -> {
            if (!own.containsKey(key.toString())) {
              own.put(key.toString(), value);
            }
          });
    }
    return own;
  }

  private static int line(Event event) {
    return event.getStartMark().getLine() + 1;
  }
}
