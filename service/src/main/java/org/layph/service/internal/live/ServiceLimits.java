package org.layph.service.internal.live;

/** What the service admits. docs/service.md states each figure. */
public final class ServiceLimits {
    public static final int UPDATE_BYTES = 8 << 20;
    public static final int QUERY_BYTES = 1 << 20;
    public static final int KEY_LENGTH = 255;
    public static final int KEYS = 50_000;
    public static final int WAITING_CHANGE_REQUESTS = 32;
    public static final int QUERIES = 64;
    public static final int ROUNDS = 1000;
    public static final int SUBSCRIBERS = 32;
    public static final int WAITING_EVENTS = 1024;
    public static final int WAITING_CHANGES = 500_000;
    public static final int FULL_LISTS = 4;
    public static final int TOP = 10_000;
    public static final int CONNECTIONS = 1024;

    private ServiceLimits() {}
}
