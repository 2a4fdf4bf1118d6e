package dev.latchkey;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.api.Claims;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.base.Json;
import dev.latchkey.internal.base.JsonBinding;
import dev.latchkey.internal.http.Bodies;
import dev.latchkey.internal.provider.Answer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The reply to an API call. A refusal is a result too; only getting no reply is an exception. */
public final class ApiResult {
  private static final String WHAT = "The API's reply";

  private final Answer answer;

  ApiResult(Answer answer) {
    this.answer = answer;
  }

  /** Returns true for a 2xx status, unless the provider reports failures in the body and did so. */
  public boolean isSuccess() {
    return !answer.isRefused();
  }

  /**
   * Returns the refusal, with the provider's code, for a caller that wants to throw; null on
   * success.
   */
  public @Nullable LatchkeyException failure() {
    return isSuccess() ? null : answer.failure();
  }

  /** Returns the HTTP status. */
  public int status() {
    return answer.reply().status();
  }

  /** Returns the headers; names match in any case. */
  public Map<String, List<String>> headers() {
    return answer.reply().headers();
  }

  /** Returns a copy of the body. */
  public byte[] bytes() {
    return answer.reply().body();
  }

  /** Returns the body as text. */
  public String text() {
    return Bodies.text(answer.reply());
  }

  /**
   * Returns a JSON body as maps, lists and scalars, any other body as text, and null for an empty
   * one.
   *
   * @throws LatchkeyException of kind {@code reply} if a success that is labelled as JSON is
   *     malformed or too deep
   */
  public @Nullable Object data() {
    String text = text();
    boolean labelled =
        requireNonNullElse(answer.reply().header("Content-Type"), "")
            .matches("(?is)[^;]*[/+]json\\s*(;.*)?");
    if (text.isBlank()) {
      return null;
    }
    try {
      return labelled || "{[".indexOf(text.stripLeading().charAt(0)) >= 0
          ? Bodies.json(Json.API, answer.reply(), WHAT)
          : text;
    } catch (LatchkeyException notJson) {
      if (labelled && isSuccess()) {
        throw notJson;
      }
      return text;
    }
  }

  /**
   * Returns a JSON object for reading by name or pointer. An array is found under {@code items}.
   */
  public Claims json() {
    return Bodies.fields(Json.API, answer.reply(), WHAT);
  }

  /**
   * Binds a JSON body to a record, bean or array type with Jackson. Unknown fields are passed over.
   */
  public <T> T as(Class<T> type) {
    Object tree = Bodies.json(Json.API, answer.reply(), WHAT);
    if (tree == null) {
      throw Failures.reply(
          WHAT + " is null, which is no " + type.getName() + ". Check data() first.");
    }
    return JsonBinding.convert(tree, type);
  }

  @Override
  public String toString() {
    return "ApiResult[status=" + status() + ", success=" + isSuccess() + "]";
  }
}
