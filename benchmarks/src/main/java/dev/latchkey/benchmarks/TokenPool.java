package dev.latchkey.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.JWSSigner;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.factories.DefaultJWSSignerFactory;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Distinct access tokens of a usual size, signed once and shared by every fork through a file. */
record TokenPool(JWK key, List<byte[]> tokens) {
  static final String ISSUER = "https://sso.example.com/realms/shop";
  static final String AUDIENCE = "shop-api";
  static final String FOLDER_PROPERTY = "latchkey.benchmarks.tokens";

  /** Twice what Latchkey's cache holds, so that going round the pool never hits it. */
  private static final int SIZE = 20_000;

  static Path folder() {
    return Path.of(System.getProperty(FOLDER_PROPERTY));
  }

  static void write(String algorithm) throws Exception {
    JWK key =
        algorithm.equals("RS256")
            ? new RSAKeyGenerator(2048).keyID("k1").generate()
            : new ECKeyGenerator(Curve.P_256).keyID("k1").generate();
    JWSSigner signer = new DefaultJWSSignerFactory().createJWSSigner(key);
    JWSHeader header =
        new JWSHeader.Builder(JWSAlgorithm.parse(algorithm))
            .type(JOSEObjectType.JWT)
            .keyID("k1")
            .build();
    long now = Instant.now().getEpochSecond();
    Stream<String> tokens =
        IntStream.range(0, SIZE)
            .parallel()
            .mapToObj(
                i -> {
                  JWSObject jwt =
                      new JWSObject(
                          header,
                          new Payload(
                              """
          {"iss":"%s","aud":"%s","sub":"%s","iat":%d,"exp":%d,"jti":"%s","azp":"shop-web","scope":"openid profile email",\
          "preferred_username":"user%d","name":"Ada Ng","email":"ada@example.com","email_verified":true,"roles":["staff","editor"]}"""
                                  .formatted(
                                      ISSUER,
                                      AUDIENCE,
                                      UUID.randomUUID(),
                                      now,
                                      now + 86_400,
                                      UUID.randomUUID(),
                                      i)));
                  try {
                    jwt.sign(signer);
                  } catch (JOSEException e) {
                    throw new IllegalStateException(e);
                  }
                  return jwt.serialize();
                });
    Files.write(
        folder().resolve(algorithm + ".tokens"),
        Stream.concat(Stream.of(key.toPublicJWK().toJSONString()), tokens).toList());
  }

  static TokenPool read(String algorithm) throws IOException, ParseException {
    List<String> lines = Files.readAllLines(folder().resolve(algorithm + ".tokens"));
    return new TokenPool(
        JWK.parse(lines.get(0)),
        lines.stream().skip(1).map(line -> line.getBytes(US_ASCII)).toList());
  }

  /** Returns a new string each time, as a request would, with no cached hash. */
  String token(int index) {
    return new String(tokens.get(index), ISO_8859_1);
  }
}
