package dev.latchkey.benchmarks;

import com.amazon.corretto.crypto.provider.AmazonCorrettoCryptoProvider;
import com.auth0.jwt.JWT;
import com.auth0.jwt.JWTVerifier;
import com.auth0.jwt.algorithms.Algorithm;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import dev.latchkey.BearerVerifier;
import dev.latchkey.Latchkey;
import java.io.IOException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPublicKey;
import java.util.List;
import org.jose4j.jwa.AlgorithmConstraints.ConstraintType;
import org.jose4j.jwt.consumer.JwtConsumer;
import org.jose4j.jwt.consumer.JwtConsumerBuilder;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.jose.jws.SignatureAlgorithm;
import org.springframework.security.oauth2.jwt.JwtAudienceValidator;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtValidators;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;

/** Each library, set to check the signature, the issuer, the audience and the lifetime. */
final class Verifiers {
  /** Returns the token's subject. */
  interface Verifier {
    @Nullable String verify(String token) throws Exception;
  }

  private Verifiers() {}

  /**
   * With {@code corretto}, that JCA provider comes first for all, and the peers get a key in its
   * own form.
   */
  static Verifier of(String library, JWK jwk, boolean corretto) throws Exception {
    PublicKey key = jwk instanceof RSAKey rsa ? rsa.toPublicKey() : jwk.toECKey().toPublicKey();
    if (corretto) {
      AmazonCorrettoCryptoProvider.install();
      key =
          (PublicKey)
              KeyFactory.getInstance(key.getAlgorithm(), AmazonCorrettoCryptoProvider.INSTANCE)
                  .translateKey(key);
    }
    String algorithm = key instanceof RSAPublicKey ? "RS256" : "ES256";
    return switch (library) {
      case "latchkey" -> latchkey(jwk, corretto);
      case "java-jwt" -> javaJwt(key);
      case "jose4j" -> jose4j(key, algorithm);
      case "spring" -> spring(jwk, key);
      default -> throw new IllegalArgumentException(library);
    };
  }

  private static Verifier latchkey(JWK key, boolean corretto) throws IOException {
    String keys = new Stub(new JWKSet(key).toString()).url() + "/keys";
    Latchkey.Builder builder =
        Latchkey.builder()
            .bearer(b -> b.issuer(TokenPool.ISSUER).audience(TokenPool.AUDIENCE).jwksUrl(keys));
    BearerVerifier verifier =
        (corretto ? builder.cryptoProvider(AmazonCorrettoCryptoProvider.INSTANCE) : builder)
            .build()
            .bearer();
    return token -> verifier.verify(token).id();
  }

  private static Verifier javaJwt(PublicKey key) {
    JWTVerifier verifier =
        JWT.require(
                key instanceof RSAPublicKey rsa
                    ? Algorithm.RSA256(rsa)
                    : Algorithm.ECDSA256((ECPublicKey) key))
            .withIssuer(TokenPool.ISSUER)
            .withAudience(TokenPool.AUDIENCE)
            .build();
    return token -> verifier.verify(token).getSubject();
  }

  private static Verifier jose4j(PublicKey key, String algorithm) {
    JwtConsumer consumer =
        new JwtConsumerBuilder()
            .setVerificationKey(key)
            .setJwsAlgorithmConstraints(ConstraintType.PERMIT, algorithm)
            .setExpectedIssuer(TokenPool.ISSUER)
            .setExpectedAudience(TokenPool.AUDIENCE)
            .setRequireExpirationTime()
            .build();
    return token -> consumer.processToClaims(token).getSubject();
  }

  /** Spring takes a bare key only for RSA. */
  private static Verifier spring(JWK jwk, PublicKey key) {
    NimbusJwtDecoder decoder =
        key instanceof RSAPublicKey rsa
            ? NimbusJwtDecoder.withPublicKey(rsa).build()
            : NimbusJwtDecoder.withJwkSource((selector, context) -> List.of(jwk))
                .jwsAlgorithm(SignatureAlgorithm.ES256)
                .build();
    decoder.setJwtValidator(
        JwtValidators.createDefaultWithValidators(
            List.of(
                new JwtIssuerValidator(TokenPool.ISSUER),
                new JwtAudienceValidator(TokenPool.AUDIENCE))));
    return token -> decoder.decode(token).getSubject();
  }
}
