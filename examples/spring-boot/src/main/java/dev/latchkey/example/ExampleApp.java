package dev.latchkey.example;

import dev.latchkey.api.AuthUser;
import java.util.Map;
import java.util.Optional;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The client and the rule that guards {@code /me} are in application.yaml. */
@SpringBootApplication
@RestController
public class ExampleApp {
  public static void main(String[] args) {
    SpringApplication.run(ExampleApp.class, args);
  }

  @GetMapping(path = "/", produces = "text/html")
  String home(Optional<AuthUser> user) {
    return user.isEmpty()
        ? "<a href='/auth/login'>Sign in with GitHub</a>"
        : """
          <a href='/me'>See your user</a>
          <form method='post' action='/auth/logout'><button>Sign out</button></form>
          """;
  }

  @GetMapping("/me")
  Map<String, ?> me(AuthUser user) {
    return user.toMap();
  }
}
