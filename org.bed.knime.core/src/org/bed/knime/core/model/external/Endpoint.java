package org.bed.knime.core.model.external;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.regex.Pattern;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;

/**
 * Where a model is served, and how to treat its server.
 *
 * @param place what messages call the model table
 * @param url the server's address
 * @param name the model's name on the server
 * @param concurrency the most requests that may be open at once
 * @param timeout the longest wait for one reply
 * @param retries how often a request that got no answer is sent again
 */
public record Endpoint(
    String place, String url, String name, int concurrency, Duration timeout, int retries) {
  private static final int LAST_PORT = 65_535;
  private static final Pattern UNDERSCORED_HOST = Pattern.compile("(?i)https?://[^/:?#]*_");

  /** Refuses an address or a name that cannot work, and contacts nothing. */
  public Endpoint {
    if (url.isEmpty()) {
      throw new BadInputException(
          place, "url is missing. Give the address of your UM-Bridge server, as http://host:port.");
    }
    if (url.contains("@")) {
      // The address is not repeated, as it may hold a password.
      throw new BadInputException(
          place, "url must not hold a user name or password. Reach the server through a tunnel.");
    }
    if (UNDERSCORED_HOST.matcher(url).lookingAt()) {
      throw new BadInputException(
          place,
          "the host's name in "
              + Names.quote(url)
              + " has an underscore, which Java does not take in an address. Give the host's IP"
              + " address, or another name for it without one.");
    }
    if (!isPlainHttp(url)) {
      throw new BadInputException(
          place,
          "url must look like http://host:port or https://host/path, but is "
              + Names.quote(url)
              + ".");
    }
    if (name.isEmpty()) {
      throw new BadInputException(place, "name is empty. Give the model's name on the server.");
    }
    while (url.endsWith("/")) {
      url = url.substring(0, url.length() - 1);
    }
  }

  private static boolean isPlainHttp(String url) {
    try {
      URI uri = new URI(url);
      return ("http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme()))
          && uri.getHost() != null
          && uri.getPort() <= LAST_PORT
          && uri.getQuery() == null
          && uri.getFragment() == null;
    } catch (URISyntaxException malformed) {
      return false;
    }
  }

  /** A fault of the server; the text continues "the server at ...". */
  BadInputException fault(String causeAndRemedy) {
    return new BadInputException(place, "the server at " + url + " " + causeAndRemedy);
  }
}
