package dev.latchkey.internal.jose;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.JWSSigner;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import dev.latchkey.api.LatchkeyException;
import dev.latchkey.api.LatchkeyException.Kind;
import dev.latchkey.internal.base.Failures;
import dev.latchkey.internal.base.Json;
import java.security.PrivateKey;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.RSAPrivateKey;
import java.text.ParseException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Signs JWTs with one private key. */
public final class JwtSigner {
  private final JWSSigner signer;
  private final JWSAlgorithm algorithm;

  private JwtSigner(JWSSigner signer, JWSAlgorithm algorithm) {
    this.signer = signer;
    this.algorithm = algorithm;
  }

  /** Uses RS256 for an RSA key and the curve's own algorithm for an EC key. */
  public static JwtSigner of(PrivateKey key, String setting) {
    try {
      if (key instanceof ECPrivateKey ec) {
        ECDSASigner signer = new ECDSASigner(ec);
        return new JwtSigner(signer, signer.supportedECDSAAlgorithm());
      }
    } catch (JOSEException e) {
      throw Failures.config(setting + " is on an unsupported curve. Use P-256, P-384 or P-521.");
    }
    if (key instanceof RSAPrivateKey rsa && rsa.getModulus().bitLength() >= KeySet.MIN_RSA_BITS) {
      return new JwtSigner(new RSASSASigner(rsa), JWSAlgorithm.RS256);
    }
    throw Failures.config(setting + " is too weak. Use RSA of at least 2048 bits, or EC.");
  }

  /** An {@code alg} among the header fields picks another algorithm of the key's family. */
  public String sign(Map<String, ?> header, Map<String, ?> claims) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("alg", algorithm.getName());
    fields.putAll(header);
    try {
      JWSObject jwt = new JWSObject(JWSHeader.parse(fields), new Payload(Json.write(claims)));
      jwt.sign(signer);
      return jwt.serialize();
    } catch (ParseException | JOSEException e) {
      throw new LatchkeyException(
          Kind.CONFIG,
          "A JWT could not be signed with " + fields.get("alg") + ". Check that the key suits it.",
          e);
    }
  }
}
