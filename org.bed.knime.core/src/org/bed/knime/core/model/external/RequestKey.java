package org.bed.knime.core.model.external;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** What identifies a request in the cache: 128 bits of the SHA-256 of its path and body. */
record RequestKey(long high, long low) {
  static RequestKey of(Request request) {
    try {
      byte[] text = (request.path() + request.body()).getBytes(StandardCharsets.UTF_8);
      ByteBuffer digest = ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(text));
      return new RequestKey(digest.getLong(), digest.getLong());
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("Every Java platform has SHA-256.", impossible);
    }
  }
}
