package io.annotative.ingest.internal.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The labels of the WHATWG Encoding Standard, and what browsers read under them. */
final class WebEncodings {
  /**
   * Each entry is an encoding and its other labels. The standard counts those of ASCII with
   * windows-1252; they stand apart so that the caller can try UTF-8 first. Those that it bars, such
   * as ISO-2022-KR, are left to the JDK. In a page, x-user-defined means windows-1252.
   */
  private static final String LABELS =
      """
      UTF-8 utf8 unicode-1-1-utf-8 unicode11utf8 unicode20utf8 x-unicode20utf8;
      UTF-16BE unicodefffe;
      UTF-16LE utf-16 ucs-2 unicode unicodefeff csunicode iso-10646-ucs-2;
      US-ASCII ascii ansi_x3.4-1968;
      IBM866 866 cp866 csibm866;
      ISO-8859-2 l2 latin2 csisolatin2 iso-ir-101 iso_8859-2 iso_8859-2:1987 iso8859-2 iso88592;
      ISO-8859-3 l3 latin3 csisolatin3 iso-ir-109 iso_8859-3 iso_8859-3:1988 iso8859-3 iso88593;
      ISO-8859-4 l4 latin4 csisolatin4 iso-ir-110 iso_8859-4 iso_8859-4:1988 iso8859-4 iso88594;
      ISO-8859-5 cyrillic csisolatincyrillic iso-ir-144 iso_8859-5 iso_8859-5:1988 iso8859-5
        iso88595;
      ISO-8859-6 arabic asmo-708 ecma-114 csisolatinarabic csiso88596e csiso88596i iso-8859-6-e
        iso-8859-6-i iso-ir-127 iso_8859-6 iso_8859-6:1987 iso8859-6 iso88596;
      ISO-8859-7 greek greek8 ecma-118 elot_928 sun_eu_greek csisolatingreek iso-ir-126 iso_8859-7
        iso_8859-7:1987 iso8859-7 iso88597;
      ISO-8859-8 hebrew visual logical csisolatinhebrew csiso88598e csiso88598i iso-8859-8-e
        iso-8859-8-i iso-ir-138 iso_8859-8 iso_8859-8:1988 iso8859-8 iso88598;
      ISO-8859-10 l6 latin6 csisolatin6 iso-ir-157 iso8859-10 iso885910;
      ISO-8859-13 iso8859-13 iso885913;
      ISO-8859-14 iso8859-14 iso885914;
      ISO-8859-15 l9 csisolatin9 iso_8859-15 iso8859-15 iso885915;
      ISO-8859-16;
      KOI8-R koi koi8 koi8_r cskoi8r;
      KOI8-U koi8-ru;
      macintosh mac x-mac-roman csmacintosh;
      x-mac-cyrillic x-mac-ukrainian;
      windows-874 dos-874 tis-620 iso-8859-11 iso8859-11 iso885911;
      windows-1250 cp1250 x-cp1250;
      windows-1251 cp1251 x-cp1251;
      windows-1252 cp1252 x-cp1252 l1 latin1 csisolatin1 cp819 ibm819 iso-ir-100 iso-8859-1
        iso_8859-1 iso_8859-1:1987 iso8859-1 iso88591 x-user-defined;
      windows-1253 cp1253 x-cp1253;
      windows-1254 cp1254 x-cp1254 l5 latin5 csisolatin5 iso-ir-148 iso-8859-9 iso_8859-9
        iso_8859-9:1989 iso8859-9 iso88599;
      windows-1255 cp1255 x-cp1255;
      windows-1256 cp1256 x-cp1256;
      windows-1257 cp1257 x-cp1257;
      windows-1258 cp1258 x-cp1258;
      gb18030 gbk x-gbk gb2312 gb_2312 gb_2312-80 chinese csgb2312 csiso58gb231280 iso-ir-58;
      Big5 big5-hkscs cn-big5 csbig5 x-x-big5;
      EUC-JP x-euc-jp cseucpkdfmtjapanese;
      ISO-2022-JP csiso2022jp;
      Shift_JIS shift-jis sjis x-sjis ms932 ms_kanji windows-31j csshiftjis;
      EUC-KR korean windows-949 ks_c_5601-1987 ks_c_5601-1989 ksc5601 ksc_5601 cseuckr
        csksc56011987 iso-ir-149""";

  /** The JDK's names of the standards that vendors have extended without renaming them. */
  private static final Set<String> EXTENDED =
      Set.of(
          "ISO-8859-1",
          "ISO-8859-9",
          "TIS-620",
          "x-iso-8859-11",
          "GB2312",
          "GBK",
          "Big5",
          "Big5-HKSCS",
          "EUC-JP",
          "ISO-2022-JP",
          "Shift_JIS",
          "EUC-KR");

  private static final Map<String, String> ENCODINGS = encodingsByLabel();
  private static final Map<String, Charset> CHARSETS = new ConcurrentHashMap<>();
  private static final Map<String, Charset> WIDENED = new ConcurrentHashMap<>();

  private WebEncodings() {}

  private static Map<String, String> encodingsByLabel() {
    Map<String, String> encodings = new HashMap<>();
    for (String entry : LABELS.split(";", -1)) {
      String[] labels = entry.strip().split("\\s+", -1);
      for (String label : labels) {
        encodings.put(label.toLowerCase(Locale.ROOT), labels[0]);
      }
    }
    return encodings;
  }

  /** Returns what a browser reads under a label, or null if the standard does not have it. */
  static @Nullable Charset labelled(String label) {
    String encoding = ENCODINGS.get(label.toLowerCase(Locale.ROOT));
    if (encoding == null) {
      return null;
    }
    return switch (encoding) {
      case "UTF-8" -> UTF_8;
      case "UTF-16BE" -> UTF_16BE;
      case "UTF-16LE" -> UTF_16LE;
      case "US-ASCII" -> US_ASCII;
      default ->
          CHARSETS.computeIfAbsent(encoding, name -> new WebCharset(name, WebIndexes.of(name)));
    };
  }

  /**
   * Returns a charset that also reads the usual extensions of this one. Whatever the charset itself
   * takes for a character stays that character, unless it is a control or for private use.
   */
  static Charset widened(Charset charset) {
    String encoding = ENCODINGS.get(charset.name().toLowerCase(Locale.ROOT).replace("x-", ""));
    if (encoding == null || charset instanceof WebCharset || !EXTENDED.contains(charset.name())) {
      return charset;
    }
    return WIDENED.computeIfAbsent(
        charset.name(),
        name -> {
          WebIndexes.Index own = WebIndexes.jdk(name.equals("ISO-2022-JP") ? "EUC-JP" : name);
          WebIndexes.Index web = WebIndexes.of(encoding);
          return new WebCharset(encoding, code -> better(own.read(code), web.read(code)));
        });
  }

  private static @Nullable String better(@Nullable String own, @Nullable String web) {
    if (own == null || web == null) {
      return own == null ? web : own;
    }
    int type = Character.getType(own.codePointAt(0));
    return type == Character.CONTROL || type == Character.PRIVATE_USE ? web : own;
  }
}
