package org.layph.service.internal.live;

/** A request that is answered with an error, after which the service goes on. */
public final class Refusal extends RuntimeException {
    public static final int BAD_REQUEST = 400;
    public static final int UNAUTHORIZED = 401;
    public static final int FORBIDDEN = 403;
    public static final int NOT_FOUND = 404;
    public static final int CONFLICT = 409;
    public static final int TOO_LARGE = 413;
    public static final int UNSUPPORTED_MEDIA = 415;
    public static final int TOO_MANY = 429;
    public static final int UNAVAILABLE = 503;
    public static final int NO_STORAGE = 507;

    private static final long serialVersionUID = 1L;

    private final int status;

    public Refusal(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    public static void require(boolean condition, int status, String message) {
        if (!condition) {
            throw new Refusal(status, message);
        }
    }

    public int status() {
        return status;
    }
}
