package dev.latchkey.internal.plugin;

import dev.latchkey.api.AuthUser;
import dev.latchkey.api.Claims;
import dev.latchkey.api.ClientConfig;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.base.Names;
import dev.latchkey.spi.UserMapper;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Lays the {@code user} pointers of a configuration over a mapper's result. */
public final class FieldPointers implements UserMapper {
  private static final List<String> FIELDS =
      List.of("id", "username", "name", "email", "email-verified", "picture", "roles");

  private final UserMapper mapper;
  private final Map<String, String> pointers = new HashMap<>();

  private FieldPointers(UserMapper mapper, Map<String, String> typed) {
    this.mapper = mapper;
    typed.forEach(
        (name, pointer) ->
            pointers.put(
                FIELDS.stream()
                    .filter(field -> Names.fold(field).equals(Names.fold(name)))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            Failures.config(
                                "user has the unknown key "
                                    + Failures.quote(name)
                                    + "."
                                    + Names.suggestion(name, FIELDS))),
                pointer));
    if (pointers.containsKey("email-verified")
        && !pointers.containsKey("email")
        && !(mapper instanceof GenericProvider)) {
      throw Failures.config(
          "user.email-verified does not say which address it vouches for. Set user.email too.");
    }
  }

  public static UserMapper over(UserMapper mapper, ClientConfig config) {
    return config.userFields().isEmpty() ? mapper : new FieldPointers(mapper, config.userFields());
  }

  @Override
  public AuthUser.Builder map(Claims reply, ClientConfig client) {
    AuthUser.Builder user = mapper.map(reply, client);
    // A reply that is an array arrives under "items", and its pointers start with an index.
    Claims profile =
        reply.has("items") && !reply.has("0") ? reply.with("0", reply.get("/items/0")) : reply;
    withPointer("id", pointer -> user.id(profile.text(pointer)));
    withPointer("username", pointer -> user.username(profile.text(pointer)));
    withPointer("name", pointer -> user.name(profile.text(pointer)));
    withPointer("picture", pointer -> user.picture(profile.text(pointer)));
    withPointer("roles", pointer -> user.roles(profile.texts(pointer)));
    if (pointers.containsKey("email") || pointers.containsKey("email-verified")) {
      String email = pointers.getOrDefault("email", "email");
      // The standard flag speaks for the standard claim alone, and a plugin may have reasons to
      // distrust it.
      boolean standard = mapper instanceof GenericProvider && email.matches("/?email");
      String flag = pointers.getOrDefault("email-verified", standard ? "email_verified" : null);
      user.email(profile.text(email), flag != null && profile.flag(flag));
    }
    return user;
  }

  private void withPointer(String field, Consumer<String> use) {
    String pointer = pointers.get(field);
    if (pointer != null) {
      use.accept(pointer);
    }
  }
}
