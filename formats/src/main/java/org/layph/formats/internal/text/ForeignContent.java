package org.layph.formats.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.layph.formats.internal.fault.InputFault;

/** Refuses what people download or save in place of their data, and says what it is. */
final class ForeignContent {
    private record Kind(Pattern start, String advice) {
        Kind(String start, String advice) {
            this(Pattern.compile("(?s)(\\xef\\xbb\\xbf)?" + start), advice);
        }
    }

    private static final String DOWNLOAD = "; the download probably failed, or its link was not to the raw file";
    private static final List<Kind> KINDS = List.of(
            new Kind(
                    "version https?://\\S*(git-lfs|hawser)\\S*\\s",
                    "this is a Git LFS pointer, not the file; fetch the file with git lfs pull"),
            new Kind(
                    "(\\.\\./)*(\\.git)?/annex/objects/",
                    "this is a git-annex pointer, not the file; fetch the file with git annex get"),
            new Kind(
                    "(?i)\\s*+(<\\?xml[^>]*+>\\s*+)?(<!--.*?-->\\s*+){0,9}<(!doctype\\s+html|(html|head|body|title|h1|meta|script)[\\s>])",
                    "this is an HTML page, not data" + DOWNLOAD),
            new Kind(
                    "(?i)\\s*+(<\\?xml[^>]*+>\\s*+)?<Error>|\\s*+\\{\\s*\"(error|message|detail)\"\\s*:(?!.*\"(nodes|links|edges|source|from)\")",
                    "this is a server's error message, not data" + DOWNLOAD),
            new Kind(
                    "(?i)\\s*+((error|http\\S*) )?([45]\\d\\d:? )?((page |file |entry |repository )?not found|access denied|bad (request|gateway)|too many requests|internal server error|service unavailable|(?<=\\d:? )(forbidden|unauthorized))\\.?\\s*+\\z",
                    "this is a server's error message, not data" + DOWNLOAD),
            new Kind(
                    "\\xd0\\xcf\\x11\\xe0|\\s*+<\\?xml[^>]*+>\\s*+<\\?mso-application",
                    "this is a spreadsheet or a document; save it as CSV"),
            new Kind("%PDF-\\d|\\{\\\\rtf\\d", "this is a document, not data; save its table as CSV"),
            new Kind("\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a.{0,9}\\x00", "this is an image, not data"),
            new Kind("7z\\xbc\\xaf|Rar!\\x1a", "this is a 7z or RAR archive; unpack it first"),
            new Kind("SQLite format 3\\x00", "this is an SQLite database; export its table as CSV"),
            new Kind(
                    "\\x93NUMPY|\\x89HDF|ARROW1\\x00|MATLAB \\d\\.\\d MAT|RD[XA]\\d\\n|X\\n\\x00\\x00\\x00[\\x02\\x03]",
                    "this is a binary file of NumPy, HDF5, Arrow, MATLAB or R; export it as CSV or Parquet"));

    private ForeignContent() {}

    static void refuse(String name, byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        for (Kind kind : KINDS) {
            if (kind.start().matcher(text).lookingAt()) {
                throw new InputFault(name, 0, kind.advice());
            }
        }
    }
}
