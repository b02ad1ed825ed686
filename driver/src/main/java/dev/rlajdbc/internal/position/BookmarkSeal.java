package dev.rlajdbc.internal.position;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.CRC32;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Makes a bookmark's bytes safe to hand out: a checksum against damage or, with a secret, AES-GCM
 * against reading and forging.
 */
final class BookmarkSeal {
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BYTES = 16;
  private static final SecureRandom RANDOM = new SecureRandom();

  private final @Nullable SecretKeySpec key;

  /** {@code secret} is empty if there is none. */
  BookmarkSeal(String secret) {
    key = secret.isEmpty() ? null : new SecretKeySpec(sha256("rla-jdbc bookmark " + secret), "AES");
  }

  static byte[] sha256(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
  }

  boolean encrypts() {
    return key != null;
  }

  byte[] seal(byte[] content) {
    if (key == null) {
      return ByteBuffer.allocate(content.length + Integer.BYTES)
          .put(content)
          .putInt(checksum(content))
          .array();
    }
    byte[] nonce = new byte[NONCE_BYTES];
    RANDOM.nextBytes(nonce);
    byte[] encrypted = Objects.requireNonNull(crypt(Cipher.ENCRYPT_MODE, nonce, content));
    return ByteBuffer.allocate(NONCE_BYTES + encrypted.length).put(nonce).put(encrypted).array();
  }

  /** The content; null if the bytes are not what {@link #seal} made. */
  byte @Nullable [] open(byte[] sealed) {
    if (key != null) {
      return sealed.length < NONCE_BYTES + TAG_BYTES
          ? null
          : crypt(
              Cipher.DECRYPT_MODE,
              Arrays.copyOf(sealed, NONCE_BYTES),
              Arrays.copyOfRange(sealed, NONCE_BYTES, sealed.length));
    }
    byte[] content = Arrays.copyOf(sealed, Math.max(0, sealed.length - Integer.BYTES));
    return Arrays.equals(seal(content), sealed) ? content : null;
  }

  private byte @Nullable [] crypt(int direction, byte[] nonce, byte[] input) {
    try {
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      cipher.init(direction, key, new GCMParameterSpec(TAG_BYTES * Byte.SIZE, nonce));
      return cipher.doFinal(input);
    } catch (AEADBadTagException e) {
      return null;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has AES-GCM", e);
    }
  }

  private static int checksum(byte[] content) {
    CRC32 crc = new CRC32();
    crc.update(content);
    return (int) crc.getValue();
  }
}
