package io.annotative.ingest.internal.io;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toUnmodifiableMap;

import java.nio.charset.Charset;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The characters that the WHATWG Encoding Standard gives to each sequence of bytes, told as the
 * JDK's nearest charset and the places where the standard's indexes depart from it.
 *
 * <p>One difference is left: the codes that Big5 and EUC-KR keep for their users' own characters
 * read as private use, where a browser shows U+FFFD.
 */
final class WebIndexes {
  /** Reads one sequence, whose bytes are those of a number from the highest down. */
  @FunctionalInterface
  interface Index {
    /** Returns null for a sequence without a meaning. */
    @Nullable String read(int code);
  }

  /** Pairs of a letter and an accent, and the second codes that Hong Kong has for some hanzi. */
  private static final String BIG5 =
      """
      8862=ca+304 8864=ca+30c 88a3=ea+304 88a5=ea+30c 8e69=7bb8 8e6f=7c06 8e7e=7cce 8eab=7dd2
      8eb4=7e1d 8ecd=8005 8ed0=8028 8f57=83c1 8f69=84a8 8f6e=840f 8fcb=89a6 8fcc=89a9 8ffe=8d77
      906d=90fd 907a=92b9 90dc=975c 90f1=97ff 91bf=9f16 9244=8503 92af=5159 92b0=515b 92b1=515d
      92b2=515e 92c8=936e 92d1=7479 9447=6d67 94ca=799b 95d9=9097 9644=975d 96ed=701e 96fc=5b28
      9b76=7201 9b78=77d7 9b7b=7e87 9bc6=99d6 9bde=91d4 9bec=60de 9bf6=6fb6 9c42=8f36 9c53=4fbb
      9c62=71df 9c68=9104 9c6b=9df0 9c77=83cf 9cbc=5c10 9cbd=79e3 9cd0=5a67 9d57=8f0b 9d5a=7b51
      9dc4=62d0 9ea9=6062 9eef=75f9 9efd=6c4a 9f60=9b2e 9f66=9f17 9fcb=50ed 9fd8=5f0c a063=880f
      a077=62ce a0d5=7468 a0df=7162 a0e4=7250 c6cf=5ef4 c6d3=65e0 c6d5=7676 c6d7=96b6 c6de=3003
      c6df=4edd fa5f=5029 fa66=507d fabd=5305 fac5=5344 fad5=537f fb48=5605 fbb8=5a77 fbf3=5e75
      fbf9=5ed0 fc4f=5f58 fc6c=60a4 fcb9=6490 fce2=6674 fcf1=675e fdb7=6c9c fdb8=6e1d fdbb=6e2f
      fdf1=716e fe52=732a fe6f=745c feaa=74e9 fedd=7809""";

  /** Which of two codes leads to these private characters depends on the JDK's GB 18030. */
  private static final Map<Integer, String> GB_PRIVATE =
      pairs(
          """
          e78d=fe10 e78e=fe12 e78f=fe11 e790=fe13 e791=fe14 e792=fe15 e793=fe16 e794=fe17 e795=fe18
          e796=fe19 e81e=9fb4 e826=9fb5 e82b=9fb6 e82c=9fb7 e832=9fb8 e843=9fb9 e854=9fba
          e864=9fbb""");

  // The JDK lacks ISO-8859-10 and ISO-8859-14. These are their characters from 0xA0 on.
  private static final String NORDIC =
      "\u00a0ĄĒĢĪĨĶ§ĻĐŠŦŽ\u00adŪŊ°ąēģīĩķ·ļđšŧž―ūŋĀÁÂÃÄÅÆĮČÉĘËĖÍÎÏ"
          + "ÐŅŌÓÔÕÖŨØŲÚÛÜÝÞßāáâãäåæįčéęëėíîïðņōóôõöũøųúûüýþĸ";
  private static final String CELTIC =
      "\u00a0Ḃḃ£ĊċḊ§Ẁ©ẂḋỲ\u00ad®ŸḞḟĠġṀṁ¶ṖẁṗẃṠỳẄẅṡÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
          + "ŴÑÒÓÔÕÖṪØÙÚÛÜÝŶßàáâãäåæçèéêëìíîïŵñòóôõöṫøùúûüýŷÿ";

  private WebIndexes() {}

  /** Returns the index of an encoding, by the standard's name for it. */
  static Index of(String encoding) {
    return switch (encoding) {
      case "Big5" -> big5();
      case "EUC-JP", "ISO-2022-JP" -> eucJp();
      case "EUC-KR" -> jdk("x-windows-949");
      case "gb18030" -> gb18030();
      case "Shift_JIS" -> withControls(jdk("windows-31j"), 0x80);
      case "ISO-8859-10" -> upperHalf(NORDIC);
      case "ISO-8859-14" -> upperHalf(CELTIC);
      case "KOI8-U" -> amended(jdk(encoding), "ae=45e be=40e");
      case "macintosh" -> jdk("x-MacRoman");
      case "x-mac-cyrillic" -> amended(jdk("x-MacUkraine"), "ff=20ac");
      case "windows-874" -> withControls(jdk("x-windows-874"), 0x9F);
      case "windows-1255" -> amended(withControls(jdk(encoding), 0x9F), "ca=5ba");
      default -> withControls(jdk(encoding), 0x9F);
    };
  }

  /** Returns what one of the JDK's charsets reads. */
  static Index jdk(String name) {
    Charset charset = Charset.forName(name);
    return code -> {
      byte[] bytes = new byte[Integer.BYTES - Integer.numberOfLeadingZeros(code | 1) / Byte.SIZE];
      for (int at = 0; at < bytes.length; at++) {
        bytes[at] = (byte) (code >>> (Byte.SIZE * (bytes.length - 1 - at)));
      }
      String text = new String(bytes, charset);
      return text.indexOf(0xFFFD) < 0 ? text : null;
    };
  }

  /** A byte up to {@code last} that a code page leaves out is the control of its number. */
  private static Index withControls(Index base, int last) {
    return code -> {
      String text = base.read(code);
      return text == null && code <= last ? Character.toString(code) : text;
    };
  }

  private static Index upperHalf(String characters) {
    return code -> Character.toString(code < 0xA0 ? code : characters.charAt(code - 0xA0));
  }

  private static Index big5() {
    Index base = amended(jdk("x-MS950-HKSCS"), BIG5 + " a3e0=2421");
    // These are the pictures of the 32 controls.
    return code ->
        code >= 0xA3C0 && code < 0xA3E0
            ? Character.toString(0x2400 + code - 0xA3C0)
            : base.read(code);
  }

  private static Index gb18030() {
    Index base = amended(jdk("GB18030"), "80=20ac a3a0=3000 a8bc=1e3f 8135f437=e7c7 8431a437=fffd");
    return code -> {
      String text = base.read(code);
      return text == null ? null : GB_PRIVATE.getOrDefault(text.codePointAt(0), text);
    };
  }

  /** EUC-JP shares its table of 94 cells a row with Windows' Shift_JIS, which has 188 a row. */
  private static Index eucJp() {
    Index plain = jdk("EUC-JP");
    Index windows = jdk("windows-31j");
    return code -> {
      int row = (code >> 8) - 0xA1;
      int cell = (code & 0xFF) - 0xA1;
      if (row < 0 || row >= 94 || cell < 0 || cell >= 94) {
        return plain.read(code);
      }
      int lead = row / 2;
      int trail = row % 2 * 94 + cell;
      return windows.read(
          ((lead + (lead < 0x1F ? 0x81 : 0xC1)) << 8) | (trail + (trail < 0x3F ? 0x40 : 0x41)));
    };
  }

  private static Index amended(Index base, String amendments) {
    Map<Integer, String> amended = pairs(amendments);
    return code -> amended.containsKey(code) ? amended.get(code) : base.read(code);
  }

  /** Reads entries such as {@code 8862=ca+304}: a code and its code points, in hexadecimal. */
  private static Map<Integer, String> pairs(String entries) {
    return Stream.of(entries.split("\\s+", -1))
        .map(entry -> entry.split("[=+]", -1))
        .collect(
            toUnmodifiableMap(
                numbers -> Integer.parseUnsignedInt(numbers[0], 16),
                numbers ->
                    Stream.of(numbers)
                        .skip(1)
                        .map(number -> Character.toString(Integer.parseInt(number, 16)))
                        .collect(joining())));
  }
}
