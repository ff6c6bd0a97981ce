package org.layph.formats.internal.text;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.Cancellation;
import org.layph.formats.internal.fault.InputFault;
import org.layph.graph.Monitor;

/**
 * The bytes of a file or stream, decompressed. It looks ahead one byte at a time and only while the bytes could still be
 * a signature, so a live stream is never asked for more than its first line.
 */
public final class Input implements AutoCloseable {
    private static final int LOOKAHEAD = 512;
    private static final int MOST_WRAPPINGS = 4;

    /** What is wanted from an archive that holds several files. */
    public enum Content {
        GRAPH,
        FEATURES,
        VERTICES,
        UPDATES
    }

    private final Counted raw;
    private final @Nullable Path file;
    private final long size;
    private final List<AutoCloseable> opened = new ArrayList<>();
    private final ReadFacts facts;
    private LongUnaryOperator lineInFile = LongUnaryOperator.identity();
    private String name;
    private PushbackInputStream stream;
    private boolean compressed;
    private boolean transcoded;
    private boolean hasVertexMember;
    private @Nullable Monitor monitor;

    private Input(InputStream stream, String name, @Nullable Path file, long size) {
        this(stream, name, file, size, new ReadFacts());
    }

    private Input(InputStream stream, String name, @Nullable Path file, long size, ReadFacts facts) {
        this.facts = facts;
        this.raw = new Counted(stream);
        this.stream = new Lookahead(raw);
        this.name = name;
        this.file = file;
        this.size = size;
    }

    public static Input open(Path file) {
        String name = file.toString();
        if (Files.isDirectory(file)) {
            throw new InputFault(name, 0, "this is a folder, not a file");
        }
        try {
            boolean regular = Files.isRegularFile(file);
            long size = regular ? Files.size(file) : -1;
            // A channel over a pipe fails when asked how much is available.
            InputStream stream =
                    regular || !Files.exists(file) ? Files.newInputStream(file) : new FileInputStream(file.toFile());
            Input input = new Input(stream, name, regular ? file : null, size);
            input.opened.add(stream);
            return input;
        } catch (IOException failure) {
            throw new InputFault(name, 0, describe(failure));
        }
    }

    public static Input of(InputStream stream, String name) {
        return new Input(stream, name, null, -1);
    }

    /** Says what went wrong without the path, which the caller puts in front. */
    public static String describe(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }

    /**
     * Returns an input of text that was made from this one. It has the same name and facts, and is closed with this one.
     *
     * @param lines gives for each line of the text the line or row of the file that messages should name
     */
    public Input rewrittenAs(InputStream text, LongUnaryOperator lines) {
        Input rewritten = new Input(text, name, null, -1, facts);
        rewritten.lineInFile = lines;
        opened.add(text);
        return rewritten;
    }

    public ReadFacts facts() {
        return facts;
    }

    long lineInFile(long line) {
        return line == 0 ? 0 : lineInFile.applyAsLong(line);
    }

    /** Opens the unread bytes for random access. Unless they are a plain file, they are first copied to a temporary one. */
    public SeekableByteChannel openSeekable() {
        try {
            SeekableByteChannel channel = file != null && !compressed ? Files.newByteChannel(file) : spool(stream);
            opened.add(channel);
            return channel;
        } catch (IOException failure) {
            throw unreadable(failure, 0);
        }
    }

    static SeekableByteChannel spool(InputStream stream) throws IOException {
        SeekableByteChannel copy = Files.newByteChannel(
                Files.createTempFile("layph", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            stream.transferTo(Channels.newOutputStream(copy));
            return copy.position(0);
        } catch (IOException | RuntimeException failure) {
            copy.close();
            throw failure;
        }
    }

    public String name() {
        return name;
    }

    /** The name without the suffix of a compression, in lower case. */
    public String plainName() {
        return name.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|xz|bz2|zst|zip)$", "");
    }

    /** The number of bytes that reading will give, or -1 if it is unknown. */
    public long length() {
        return compressed || transcoded ? -1 : size;
    }

    /** The share of the file that has been read, or NaN if it is unknown. */
    public double shareRead() {
        return size > 0 ? (double) raw.count / size : Double.NaN;
    }

    /** Whether this is a .e file from an archive that also holds its .v file. */
    public boolean hasVertexMember() {
        return hasVertexMember;
    }

    /** The regular file that is being read, if it is one. */
    public @Nullable Path file() {
        return file;
    }

    public boolean isTranscoded() {
        return transcoded;
    }

    public void reportTo(Monitor monitor) {
        this.monitor = monitor;
    }

    public void reportEnd() {
        if (monitor != null) {
            long total = Math.max(size, raw.count);
            monitor.progress("loading", total, total);
        }
    }

    /** Takes off any compression. */
    public Input unpack(Content content) {
        try {
            for (int wrappings = 0; unwrap(content); wrappings++) {
                compressed = true;
                if (wrappings == MOST_WRAPPINGS) {
                    throw new InputFault(name, 0, "compressed more than " + MOST_WRAPPINGS + " times over");
                }
            }
            if (!isLive(content)) {
                ForeignContent.refuse(name, peek(LOOKAHEAD));
            }
            return this;
        } catch (IOException failure) {
            compressed = true;
            throw unreadable(failure, 0);
        }
    }

    /** Whether the sender may wait for an answer, so that no byte may be read ahead. */
    public boolean isLive(Content content) {
        return content == Content.UPDATES && file == null;
    }

    private boolean unwrap(Content content) throws IOException {
        boolean live = isLive(content);
        if (startsWith(0x1f, 0x8b)) {
            push(WholeGzip.over(stream));
        } else if (startsWith(0xfd, '7', 'z', 'X', 'Z', 0)) {
            push(Decompressors.xz(stream, live));
        } else if (startsWith('B', 'Z', 'h', -1, '1', 'A', 'Y') || startsWith('B', 'Z', 'h', -1, 0x17, 'r', 'E')) {
            push(Decompressors.bzip2(stream, live));
        } else if (startsWith('P', 'K', 3, 4) || startsWith('P', 'K', 5, 6)) {
            enter(ZipFiles.open(compressed ? null : file, stream), content);
        } else if (startsWith(0x28, 0xb5, 0x2f, 0xfd) || startsWith(0x50, 0x2a, 0x4d, 0x18)) {
            push(Decompressors.zstandard(stream));
        } else if (!live && Archive.isTar(peek(LOOKAHEAD))) {
            enter(TarFiles.open(openSeekable()), content);
        } else {
            return false;
        }
        return true;
    }

    private void enter(Archive archive, Content content) throws IOException {
        opened.add(archive);
        String member = Archive.choose(archive.files(), name, content);
        hasVertexMember = member.endsWith(".e") && archive.files().contains(member.replaceFirst("e$", "v"));
        name += "!" + member;
        push(archive.open(member));
    }

    /** Makes the bytes UTF-8 without a byte-order mark. A mark overrules the given encoding. */
    public void decode(@Nullable Charset given) {
        Charset charset = given;
        if (skip(0xef, 0xbb, 0xbf)) {
            charset = null;
        } else if (skip(0xff, 0xfe, 0, 0)) {
            charset = Charset.forName("UTF-32LE");
        } else if (skip(0, 0, 0xfe, 0xff)) {
            charset = Charset.forName("UTF-32BE");
        } else if (skip(0xff, 0xfe) || (given == null && startsWith(-1, 0, -1, 0))) {
            charset = StandardCharsets.UTF_16LE;
        } else if (skip(0xfe, 0xff) || (given == null && startsWith(0, -1, 0))) {
            charset = StandardCharsets.UTF_16BE;
        }
        if (charset != null && !charset.equals(StandardCharsets.UTF_8)) {
            transcoded = true;
            stream = new Lookahead(new Transcoder(stream, charset));
        }
    }

    /** Returns up to this many of the next bytes, and leaves them to be read. It waits for them. */
    public byte[] peek(int count) {
        try {
            byte[] bytes = stream.readNBytes(Math.min(count, LOOKAHEAD));
            stream.unread(bytes);
            return bytes;
        } catch (IOException failure) {
            throw unreadable(failure, 0);
        }
    }

    /** Reads at least one byte, and waits for no more than that; -1 at the end. A failure blames the given line. */
    public int read(byte[] buffer, int from, int length, long line) {
        Cancellation.check();
        try {
            int count = stream.read(buffer, from, length);
            if (monitor != null && (size < 0 || raw.count < size)) {
                monitor.progress("loading", raw.count, size);
            }
            return count;
        } catch (IOException failure) {
            throw unreadable(failure, line);
        }
    }

    private InputFault unreadable(IOException failure, long line) {
        Cancellation.check();
        if (failure instanceof CharacterCodingException) {
            return new InputFault(name, line, "the text is cut off or in another encoding; name it with --encoding");
        }
        if (failure instanceof EOFException) {
            return new InputFault(name, line, "the file is truncated: its compressed data ends too early");
        }
        String kind = compressed ? "the compressed data is damaged or truncated: " : "cannot read: ";
        return new InputFault(name, line, kind + describe(failure));
    }

    private void push(InputStream inner) {
        opened.add(inner);
        stream = new Lookahead(inner);
    }

    private boolean skip(int... signature) {
        if (!startsWith(signature)) {
            return false;
        }
        for (int left = signature.length; left > 0; ) {
            left -= read(new byte[left], 0, left, 0);
        }
        return true;
    }

    /** In the signature, -1 stands for any byte but zero and a line end. */
    private boolean startsWith(int... signature) {
        for (int i = 0; i < signature.length; i++) {
            byte[] seen = peek(i + 1);
            if (seen.length <= i) {
                return false;
            }
            int next = seen[i] & 0xff;
            if (signature[i] < 0 ? next == 0 || next == '\n' || next == '\r' : next != signature[i]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void close() {
        for (AutoCloseable resource : opened) {
            try {
                resource.close();
            } catch (Exception failure) {
                throw new InputFault(name, 0, "cannot close: " + failure.getMessage());
            }
        }
    }

    /** Hands out bytes that were pushed back without asking for more, which could wait. */
    private static final class Lookahead extends PushbackInputStream {
        Lookahead(InputStream stream) {
            super(stream, LOOKAHEAD);
        }

        @Override
        public int read(byte[] bytes, int from, int length) throws IOException {
            return super.read(bytes, from, pos < buf.length ? Math.min(length, buf.length - pos) : length);
        }
    }

    /** Counts bytes, and shields the caller's stream from being closed. */
    private static final class Counted extends InputStream {
        private final InputStream source;
        private long count;

        Counted(InputStream source) {
            this.source = source;
        }

        @Override
        public int read() throws IOException {
            int next = source.read();
            count += next < 0 ? 0 : 1;
            return next;
        }

        @Override
        public int read(byte[] bytes, int from, int length) throws IOException {
            int read = source.read(bytes, from, length);
            count += Math.max(0, read);
            return read;
        }
    }
}
