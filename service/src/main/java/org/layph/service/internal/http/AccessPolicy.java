package org.layph.service.internal.http;

import io.javalin.http.Context;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.layph.service.internal.live.Refusal;

/** Who may use the service. A web page may not, with a token or without: a browser names the page in {@code Origin} or {@code Sec-Fetch-Site}, and a page whose own host name has been pointed at this machine still sends that name as {@code Host}. */
public final class AccessPolicy {
    private static final Pattern LOOPBACK =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])", Pattern.CASE_INSENSITIVE);
    private static final String SCHEME = "Bearer ";

    private final String ownHost;
    private final Optional<byte[]> token;

    /** The host is the one that the user named, and so may be any name of this machine. */
    public AccessPolicy(String ownHost, Optional<String> token) {
        this.ownHost = ownHost;
        this.token = token.map(AccessPolicy::bytesOf);
    }

    private static byte[] bytesOf(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    void check(Context request) {
        if (token.isPresent()
                && !request.path().equals("/health")
                && !bearsToken(request.header("Authorization"), token.get())) {
            request.header("WWW-Authenticate", "Bearer");
            throw new Refusal(
                    Refusal.UNAUTHORIZED,
                    "this needs the header 'Authorization: Bearer TOKEN', with the service's token");
        }
        String site = request.header("Sec-Fetch-Site");
        Refusal.require(
                request.header("Origin") == null && (site == null || site.equals("none")),
                Refusal.FORBIDDEN,
                "requests from web pages are refused");
        String host = request.host();
        Refusal.require(
                token.isPresent() || host == null || isOwn(host.replaceFirst(":\\d+$", "")),
                Refusal.FORBIDDEN,
                "without a token, the Host must be localhost or a loopback address");
    }

    private boolean isOwn(String host) {
        return host.equalsIgnoreCase(ownHost) || LOOPBACK.matcher(host).matches();
    }

    /** The comparison takes the same time wherever the two differ. */
    private static boolean bearsToken(@Nullable String header, byte[] expected) {
        return header != null
                && header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                && MessageDigest.isEqual(
                        bytesOf(header.substring(SCHEME.length()).strip()), expected);
    }
}
