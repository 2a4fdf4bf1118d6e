package com.example.gitlab;

import dev.latchkey.api.AuthUser;
import dev.latchkey.api.Claims;
import dev.latchkey.api.ClientConfig;
import dev.latchkey.spi.UserMapper;

/** The standard claims, but for the handle, which GitLab calls {@code nickname}. */
public final class GitLabUserMapper implements UserMapper {
  @Override
  public String providerId() {
    return "gitlab";
  }

  @Override
  public AuthUser.Builder map(Claims profile, ClientConfig client) {
    return AuthUser.fromStandardClaims(profile).username(profile.text("nickname"));
  }
}
