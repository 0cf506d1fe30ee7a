package io.annotative.ingest.internal.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.ingest.internal.Advice;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** What a file's bytes say about their encoding. Heads hold one byte in each character. */
final class Encodings {
  static final Charset WESTERN = Charset.forName("windows-1252");

  /** On fewer bytes outside ASCII, the statistical detector is too often wrong to act on. */
  private static final int DETECTOR_MINIMUM = 100;

  /** One oddity in this many still leaves a reading plausible. */
  private static final int TOLERANCE = 20;

  private static final List<Mark> MARKS =
      List.of(
          new Mark("\u00ef\u00bb\u00bf", UTF_8),
          new Mark("\u00ff\u00fe\0\0", Charset.forName("UTF-32LE")),
          new Mark("\0\0\u00fe\u00ff", Charset.forName("UTF-32BE")),
          new Mark("\u00ff\u00fe", UTF_16LE),
          new Mark("\u00fe\u00ff", UTF_16BE));
  private static final Pattern XML_DECLARATION =
      Pattern.compile("\\s*+<\\?xml[^>]*?encoding\\s*=\\s*[\"']([\\w.:-]+)");

  /** It matches comments too, so that a search passes over what they hold. */
  private static final Pattern HTML_DECLARATION =
      Pattern.compile(
          "(?is)<!(?=--).*?(?:-->|\\z)|<meta[^<>]*?charset\\s*=\\s*+[\"']?\\s*+([\\w.:-]+)");

  private static final Pattern NOT_ASCII = Pattern.compile("[^\\x00-\\x7f]+");

  /** What text in another script, or in a neighbouring code page, becomes in windows-1252. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          "[\\x{fffd}ƒˆ]|[\\xc0-\\xff]{4}|(?<!\\p{L})[\\xc0-\\xff]{2,3}(?!\\p{L})"
              + "|\\p{L}[^\\p{L}\\x00-\\x7f’‘“”„–—…´·«»°®™\\xa0\\xad]+\\p{L}"
              + "|\\p{Ll}[ŽŠŒŸ]|Ÿ\\p{Ll}|[^\\x00-\\x7f\\xa0…—]{5}");

  private Encodings() {}

  /** A byte-order mark. */
  record Mark(String bytes, Charset charset) {}

  static Optional<Mark> mark(String head) {
    return MARKS.stream().filter(mark -> head.startsWith(mark.bytes())).findFirst();
  }

  /** Knows UTF-16 without a mark by the zero byte that it puts beside each ASCII character. */
  static @Nullable Charset unmarkedUtf16(String head) {
    int[] zeros = new int[2];
    for (int at = 0; at < head.length(); at++) {
      zeros[at & 1] += head.charAt(at) == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most < 2 || most * 8 < head.length() || Math.min(zeros[0], zeros[1]) * 8 > most) {
      return null;
    }
    return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
  }

  /**
   * Returns the encoding that an XML declaration or an HTML {@code meta} element names. ASCII is
   * returned as it is, though a file that says so may hold more.
   */
  static @Nullable Charset declared(Source source, String head, boolean html) throws InputFault {
    Matcher declaration = XML_DECLARATION.matcher(head);
    if (declaration.lookingAt()) {
      Charset charset = named(declaration.group(1), html);
      if (charset != null) {
        return possible(charset);
      } else if (!html) {
        throw source.bad(1, unknown(declaration.group(1)) + "; " + Advice.ENCODING);
      }
    }
    for (Matcher meta = HTML_DECLARATION.matcher(head); html && meta.find(); ) {
      String label = meta.group(1);
      if (label != null) {
        Charset charset = named(label, true);
        if (charset != null) {
          return possible(charset);
        }
        source.note(0, unknown(label) + ", and is ignored");
      }
    }
    return null;
  }

  private static String unknown(String label) {
    return "the declared encoding " + label + " is unknown";
  }

  /** A page means by a label what browsers do, and XML what the label's own standard does. */
  private static @Nullable Charset named(String label, boolean html) {
    Charset web = WebEncodings.labelled(label);
    try {
      return html && web != null ? web : Charset.forName(label);
    } catch (IllegalArgumentException e) {
      return web;
    }
  }

  /** A declaration that could be read byte by byte is not in UTF-16, whatever it claims. */
  private static @Nullable Charset possible(Charset declared) {
    return declared.name().matches("(?i).*UTF-(16|32).*") ? null : declared;
  }

  /** Tells whether a head has more control characters than text does. */
  static boolean isBinary(String head) {
    long controls = head.chars().filter(c -> c < '\t' || (c > '\r' && c < 0x1A)).count();
    return controls > 2 && controls * TOLERANCE > head.length();
  }

  /**
   * Returns the encoding of a sample that is not all ASCII, or null if the sample does not settle
   * it. UTF-8 with a few stray bytes is UTF-8.
   */
  static @Nullable Charset guess(byte[] sample, int length) {
    int sequences = 0;
    int strays = 0;
    int high = 0;
    for (int at = 0; at < length; ) {
      int width = sample[at] >= 0 ? 1 : Utf8.width(sample, at, length);
      if (width == Utf8.INCOMPLETE && sequences + strays > 0) {
        break;
      }
      sequences += width > 1 ? 1 : 0;
      strays += width < 1 ? 1 : 0;
      high += sample[at] < 0 ? Math.max(width, 1) : 0;
      at += Math.max(width, 1);
    }
    if (sequences >= strays) {
      return UTF_8;
    }
    String western = new String(sample, 0, length, WESTERN);
    if (count(NOT_WESTERN, western) * TOLERANCE < count(NOT_ASCII, western)) {
      return sequences * TOLERANCE < strays ? WESTERN : UTF_8;
    }
    return high < DETECTOR_MINIMUM ? null : detect(sample, length);
  }

  private static long count(Pattern pattern, String text) {
    return pattern.matcher(text).results().count();
  }

  private static @Nullable Charset detect(byte[] sample, int length) {
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(sample, 0, length);
    detector.dataEnd();
    String detected = detector.getDetectedCharset();
    if (detected == null) {
      return null;
    }
    // Windows extends these standards, and its users' files have the extensions.
    String name =
        switch (detected) {
          case "SHIFT_JIS" -> "windows-31j";
          case "EUC-KR" -> "x-windows-949";
          default -> detected;
        };
    Charset charset = Charset.isSupported(name) ? Charset.forName(name) : null;
    return WESTERN.equals(charset) ? null : charset;
  }
}
