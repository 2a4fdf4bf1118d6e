package dev.latchkey.support;

import dev.latchkey.api.AuthUser;
import dev.latchkey.api.Claims;
import dev.latchkey.api.ClientConfig;
import dev.latchkey.spi.UserMapper;

/** A mapper for {@code acme} from outside its provider's package. */
public final class ForeignMapper implements UserMapper {
  @Override
  public String providerId() {
    return "acme";
  }

  @Override
  public AuthUser.Builder map(Claims profile, ClientConfig client) {
    return AuthUser.builder().id(profile.text("sub")).name("foreign");
  }
}
